// build.cake starts this script once the addin is packed.
#addin nuget:?package=Cake.BoatTools&prerelease

var target = Argument("target", "build");
BoatRegisterTasks(Task, target);
RunTarget(target);
