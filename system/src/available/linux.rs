//! Reads Linux's accounts of memory. It never allocates, since it runs when memory is short.

use std::fs::File;
use std::io::{Read, Write};

const KIB: u64 = 1024;

/// Where one version of control groups keeps its account.
struct Hierarchy {
    /// As `/proc/self/cgroup` names it.
    controller: &'static str,
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for cached files, which count as used but are given up on demand.
    cached: [&'static str; 2],
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        controller: "memory",
        mount: "sys/fs/cgroup/memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        cached: ["total_active_file ", "total_inactive_file "],
    },
    Hierarchy {
        controller: "",
        mount: "sys/fs/cgroup",
        limit: "memory.max",
        usage: "memory.current",
        cached: ["active_file ", "inactive_file "],
    },
];

/// The least room of the machine and of the process's control groups. `root` ends in a slash.
pub(super) fn resident_room(root: &str) -> Option<u64> {
    let in_groups = with_text(&[root, "proc/self/cgroup"], |memberships| {
        let rooms = HIERARCHIES.iter().map(|each| each.room(root, memberships));
        rooms.flatten().min()
    });
    [machine_room(root), in_groups].into_iter().flatten().min()
}

fn machine_room(root: &str) -> Option<u64> {
    const NEVER_OVERCOMMIT: u64 = 2;
    let policy = number_in(&[root, "proc/sys/vm/overcommit_memory"]);
    with_text(&[root, "proc/meminfo"], |text| {
        let mut room = field(text, "MemAvailable:")? + field(text, "SwapFree:").unwrap_or(0);
        if policy == Some(NEVER_OVERCOMMIT) {
            let (limit, used) = (field(text, "CommitLimit:")?, field(text, "Committed_AS:")?);
            room = room.min(limit.saturating_sub(used));
        }
        room.checked_mul(KIB)
    })
}

impl Hierarchy {
    /// A group is bound by its ancestors too. In a container the mount may start at the process's
    /// own group, so that only the last of these paths exists.
    fn room(&self, root: &str, memberships: &str) -> Option<u64> {
        let own = memberships.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            let mut controllers = controllers.split(',');
            (controllers.any(|name| name == self.controller)).then_some(group.trim_end_matches('/'))
        })?;
        let ancestors = own.rmatch_indices('/').map(|(end, _)| &own[..end]);
        let groups = ancestors.chain([own]);
        groups.filter_map(|group| self.room_in(root, group)).min()
    }

    fn room_in(&self, root: &str, group: &str) -> Option<u64> {
        // For no limit, version 1 writes nearly 2⁶³ and version 2 writes "max".
        const UNLIMITED: u64 = 1 << 62;
        let file = |name| [root, self.mount, group, "/", name];
        let limit = number_in(&file(self.limit)).filter(|&limit| limit < UNLIMITED)?;
        let cached = with_text(&file("memory.stat"), |text| {
            self.cached.iter().map(|name| field(text, name)).sum()
        });
        let usage = number_in(&file(self.usage)).unwrap_or(0);
        Some(limit.saturating_sub(usage.saturating_sub(cached.unwrap_or(0))))
    }
}

/// The least that the limits on the address space and on its writable part leave.
pub(super) fn address_room() -> Option<u64> {
    let limits = [(libc::RLIMIT_AS, "VmSize:"), (libc::RLIMIT_DATA, "VmData:")];
    let rooms = limits.into_iter().filter_map(|(resource, counter)| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: libc::RLIM_INFINITY,
        };
        // SAFETY: it writes only to `limit`.
        unsafe { libc::getrlimit(resource, &mut limit) };
        (limit.rlim_cur != libc::RLIM_INFINITY).then(|| {
            let used = with_text(&["/proc/self/status"], |text| field(text, counter));
            #[allow(
                clippy::useless_conversion,
                reason = "the type has 32 bits on some targets"
            )]
            u64::from(limit.rlim_cur).saturating_sub(used.unwrap_or(0) * KIB)
        })
    });
    rooms.min()
}

/// Hands `parse` the start of the file whose path is these parts joined.
fn with_text(parts: &[&str], parse: impl FnOnce(&str) -> Option<u64>) -> Option<u64> {
    // `File::open` allocates for a longer path. Those of Kubernetes have about 250 bytes.
    const LONGEST_PATH: usize = 383;
    const LONGEST_TEXT: usize = 4096;
    let mut path = [0; LONGEST_PATH];
    let mut free = &mut path[..];
    for part in parts {
        free.write_all(part.as_bytes()).ok()?;
    }
    let length = LONGEST_PATH - free.len();
    let mut file = File::open(str::from_utf8(&path[..length]).ok()?).ok()?;
    let (mut text, mut length) = ([0; LONGEST_TEXT], 0);
    while let count @ 1.. = file.read(&mut text[length..]).ok()? {
        length += count;
    }
    parse(str::from_utf8(&text[..length]).ok()?)
}

fn number_in(parts: &[&str]) -> Option<u64> {
    with_text(parts, |text| field(text, ""))
}

/// The number on the first line that starts with `name`.
fn field(text: &str, name: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use std::fs;

    /// The room on a made-up machine with these files, and 9216 bytes of memory and swap free.
    fn room(case: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = std::env::temp_dir().join(format!("lrgraphon-{}-{case}", std::process::id()));
        let meminfo = "MemTotal: 99 kB\nMemAvailable:  8 kB\nSwapFree: 1 kB\n\
                       CommitLimit: 50 kB\nCommitted_AS: 47 kB\n";
        for (path, text) in [("proc/meminfo", meminfo)].iter().chain(files) {
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let room = super::resident_room(&format!("{}/", root.display()));
        fs::remove_dir_all(root).unwrap();
        room
    }

    #[test]
    fn without_a_limit_the_machine_decides() {
        let unlimited = [
            ("proc/self/cgroup", "4:memory:/\n0::/\n"),
            ("sys/fs/cgroup/memory.max", "max\n"),
            (
                "sys/fs/cgroup/memory/memory.limit_in_bytes",
                "9223372036854771712\n",
            ),
        ];
        assert_eq!(room("unlimited", &unlimited), Some(9216));
        let strict = [("proc/sys/vm/overcommit_memory", "2\n")];
        assert_eq!(room("strict", &strict), Some(3072));
        assert_eq!(super::resident_room("/absent/"), None);
    }

    #[test]
    fn version_2_is_bound_by_an_ancestor_and_gives_up_its_cache() {
        let files = [
            ("proc/self/cgroup", "0::/pod/job\n"),
            ("sys/fs/cgroup/pod/job/memory.max", "6000\n"),
            ("sys/fs/cgroup/pod/job/memory.current", "1000\n"),
            ("sys/fs/cgroup/pod/memory.max", "7000\n"),
            ("sys/fs/cgroup/pod/memory.current", "4000\n"),
            (
                "sys/fs/cgroup/pod/memory.stat",
                "anon 3700\ninactive_file 200\nactive_file 100\n",
            ),
        ];
        assert_eq!(room("own", &files[..3]), Some(5000));
        assert_eq!(room("ancestor", &files), Some(3300));
    }

    #[test]
    fn version_1_is_found_when_the_mount_starts_at_the_container() {
        let mut files = [
            (
                "proc/self/cgroup",
                "5:cpu:/other\n4:blkio,memory:/docker/f00d\n0::/\n",
            ),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"),
            (
                "sys/fs/cgroup/memory/memory.stat",
                "total_inactive_file 30\ntotal_active_file 4\n",
            ),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "500\n"),
        ];
        assert_eq!(room("container", &files), Some(1534));
        files[3].1 = "2100\n";
        assert_eq!(room("overdrawn", &files), Some(0));
    }
}
