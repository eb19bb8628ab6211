-- The benchmark's section on MoonScript: our compiler and our Lua against those of another `moonc`.

local corpus = require("corpus.modules")
local race = require("race")
local run_time = require("run_time")
local system = require("system")

local moonscript_peer = {}

-- The peer takes about a second for these, so the time that it needs to start is lost in that.
local FILES = 10
local FILE_BYTES = 50 * 1000

---@param bench Bench
function moonscript_peer.compare(bench)
    local ours, theirs, bytes = { bench.yue, "--dialect", "moonscript", "-p" }, { bench.moonc, "-p" }, 0
    for seed = 1, FILES do
        local text = corpus.bundle("moon", seed, FILE_BYTES * bench.scale)
        local path = system.write(("%s/module%d.moon"):format(bench.scratch, seed), text)
        ours[#ours + 1], theirs[2 + seed], bytes = path, path, bytes + #text
    end
    race.heading(("Compiling %.2f MB of MoonScript, in %d files"):format(bytes / 1e6, FILES))
    race.row("megabytes a second", ("%.1f"):format(bytes / 1e6 / race.run(bench, { ours }).seconds))
    if bench.moonc then
        local peer, own = race.run(bench, { theirs, ours })
        race.ratio("the peer's processor time / ours", peer.seconds, own.seconds)
        race.ratio("the peer's wall time / ours, on all cores", peer.wall_seconds, own.wall_seconds)
        run_time.moonscript(bench)
    end
end

return moonscript_peer
