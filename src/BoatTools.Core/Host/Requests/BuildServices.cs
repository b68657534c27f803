namespace BoatTools.Requests;

/// <summary>The three parts of a build, in the order in which data flows through them.</summary>
internal sealed record BuildServices(
    BuildContext Build,
    WorkspaceSource Workspaces,
    RequestPlanner Planner,
    RequestRunner Runner);
