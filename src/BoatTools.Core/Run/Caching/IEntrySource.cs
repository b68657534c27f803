using BoatTools.Files;

namespace BoatTools.Caching;

/// <summary>A place where other machines have left cache entries. Nothing from there is used unchecked.</summary>
internal interface IEntrySource
{
    /// <summary>Copies an entry into a staged file. False when there is none to be had.</summary>
    Task<bool> DownloadAsync(string key, StagedFile destination, long limit);

    /// <param name="problem">A sentence without its subject.</param>
    void Warn(string problem);
}
