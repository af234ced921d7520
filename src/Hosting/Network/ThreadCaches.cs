using System.Reflection;
using Akka.Actor;
using Akka.Remote;

namespace FactoryTD.Hosting.Network;

/// <summary>
/// Akka.Remote caches actor references in <see cref="ThreadLocal{T}"/>s that it never disposes, so each pool thread keeps alive
/// every system that it has served, generators and all. A worker starts a system for each visit, and would grow by megabytes each time.
/// </summary>
internal static class ThreadCaches
{
    // Akka has no public way to them. A test fails if a later version moves them.
    private static readonly FieldInfo[] Caches =
    [
        .. typeof(RemoteSettings).Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IExtension)))
            .SelectMany(type => type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic))
            .Where(field => field.FieldType.IsGenericType && field.FieldType.GetGenericTypeDefinition() == typeof(ThreadLocal<>)),
    ];

    /// <param name="system">One that has terminated.</param>
    public static void Release(ActorSystem system)
    {
        foreach (var cache in Caches)
        {
            if (system.TryGetExtension(cache.DeclaringType!, out var extension))
            {
                (cache.GetValue(extension) as IDisposable)?.Dispose();
            }
        }
    }
}
