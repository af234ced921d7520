namespace FactoryTD.Recipes.Reading;

internal sealed partial class CrossChecks
{
    private void CheckBattlefields()
    {
        const string Paths = "battlefields.paths";
        var field = world.Battlefields;
        var (shortest, longest) = (field.ShortestPath, field.LongestPath);
        if (!binder.IsGiven(Paths))
        {
            field.Paths = Array.ConvertAll(field.Paths, length => length * (field.Width + field.Height) / (2 * BattlefieldSettings.UsualSide));
        }

        Require(field.Paths.Length > 0, $"{Paths} is empty. Give the length of at least one path, from {shortest} to {longest}.", Paths);
        foreach (var (i, length) in field.Paths.Index())
        {
            Require(
                length >= shortest && length <= longest,
                $"{Paths}: a path of {length} steps is out of range for a battlefield of {field.Width} x {field.Height}. Give lengths from {shortest} to {longest}, or another size.",
                $"{Paths}.{i}");
        }

        field.Shortcuts = Find(field.Shortcuts, world.Blockers.Kinds, "battlefields.shortcuts");
        CheckModules(field.Modules, "battlefields.modules", field.Heights);
        CheckBlockerStages(field.Blockers, "battlefields.blockers");
        CheckPropStages(field.Props, "battlefields.props");
    }
}
