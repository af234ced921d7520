using FactoryTD.Wfc.Sets;

namespace FactoryTD.Wfc.Search;

/// <summary>The slots that wait to be collapsed, handed out in one <see cref="SlotOrder"/>. Each waits at most once.</summary>
internal sealed class Agenda<TSet>(Wave<TSet> wave, Domains<TSet> domains)
    where TSet : unmanaged, IBits<TSet>
{
    /// <summary>The weighted order takes the least entropy among this many random slots, which needs no bookkeeping as domains change.</summary>
    private const int Contenders = 4;

    private readonly Ranking ranking = new();
    private int[] slots = [];
    private bool[] waiting = [];
    private int stacked;
    private SlotOrder order;
    private Rng random;

    /// <summary>How many slots wait.</summary>
    public int Count { get; private set; }

    public void Prepare(int length, SlotOrder order, ulong seed)
    {
        (this.order, random, Count, stacked) = (order, new Rng(seed), 0, 0);
        waiting = Buffers.AtLeast(waiting, length);
        waiting.AsSpan(0, length).Clear();
        if (order == SlotOrder.Entropy)
        {
            ranking.Prepare(length);
        }
        else
        {
            slots = Buffers.AtLeast(slots, length);
        }
    }

    /// <summary>Puts on a slot whose domain may have grown. In scan order, the last one added comes first.</summary>
    public void Add(int slot)
    {
        if (waiting[slot])
        {
            Rerank(slot);
            return;
        }

        waiting[slot] = true;
        Count++;
        if (order == SlotOrder.Entropy)
        {
            ranking.Insert(slot, wave.Slots[slot].IsEmpty ? (byte)0 : EntropyOf(slot), random.Below(2) == 0);
        }
        else
        {
            slots[stacked++] = slot;
        }
    }

    /// <summary>Takes note of the domains that have narrowed since a mark.</summary>
    public void Narrowed(long mark)
    {
        if (order != SlotOrder.Entropy)
        {
            return;
        }

        for (mark = Math.Max(mark, wave.OldestMark); mark < wave.Mark; mark++)
        {
            Rerank(wave.ChangedAt(mark));
        }
    }

    public int Take()
    {
        var slot = order switch
        {
            SlotOrder.Scan => slots[--stacked],
            SlotOrder.Entropy => ranking.TakeLowest(),
            SlotOrder.Weighted => TakeLowestOf(Contenders),
            _ => TakeAt(random.Below(stacked)),
        };
        waiting[slot] = false;
        Count--;
        return slot;
    }

    private byte EntropyOf(int slot) => domains.Of(wave.Slots[slot]).Entropy;

    private void Rerank(int slot)
    {
        if (order == SlotOrder.Entropy && waiting[slot] && !wave.Slots[slot].IsEmpty)
        {
            ranking.Remove(slot);
            ranking.Insert(slot, EntropyOf(slot), random.Below(2) == 0);
        }
    }

    private int TakeLowestOf(int contenders)
    {
        var best = long.MaxValue;
        for (var drawn = 0; drawn < contenders; drawn++)
        {
            var index = random.Below(stacked);
            ref readonly var facts = ref domains.Of(wave.Slots[slots[index]]);
            if (facts.Sole >= 0)
            {
                return TakeAt(index);
            }

            best = Math.Min(best, (long)(facts.Entropy * contenders + drawn) << 32 | (uint)index);
        }

        return TakeAt((int)best);
    }

    private int TakeAt(int index)
    {
        var slot = slots[index];
        slots[index] = slots[--stacked];
        return slot;
    }
}
