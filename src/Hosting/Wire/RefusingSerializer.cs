using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace FactoryTD.Hosting.Wire;

/// <summary>Takes the place and number of one of Akka's serializers. Its manifests are text, so Akka does not even look up the type that one names.</summary>
internal sealed class RefusingSerializer(ExtendedActorSystem actors, Config config) : SerializerWithStringManifest(actors)
{
    public override int Identifier { get; } = config.GetInt("number");

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw new SerializationException($"{obj.GetType().Name} may not be sent to another node.");

    public override object FromBinary(byte[] bytes, string manifest) => throw new SerializationException("A peer sent a kind of message that is not allowed.");
}
