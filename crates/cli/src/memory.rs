//! How much memory this process may still use.

use std::fs;
use std::path::Path;

/// The least of what the machine has free, and what a container or a batch system still allows.
/// It is known only on Linux.
pub fn free_bytes() -> Option<u64> {
    let machine = fs::read_to_string("/proc/meminfo").ok()?;
    let free =
        kilobytes(&machine, "MemAvailable:")? + kilobytes(&machine, "SwapFree:").unwrap_or(0);
    let used = kilobytes(&fs::read_to_string("/proc/self/status").ok()?, "VmRSS:")?;
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let limit = group_limit(&groups, Path::new("/sys/fs/cgroup"));
    Some(limit.map_or(free, |limit| free.min(limit.saturating_sub(used))))
}

/// The bytes in a line such as `MemAvailable: 123 kB`.
fn kilobytes(text: &str, key: &str) -> Option<u64> {
    let value = text.lines().find_map(|line| line.strip_prefix(key))?;
    Some(1024 * value.split_whitespace().next()?.parse::<u64>().ok()?)
}

/// The lowest limit of this process's control groups and their parents, in version 1 or 2.
fn group_limit(groups: &str, mount: &Path) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (folder, file) = match controllers {
            "" => ("", "memory.max"),
            "memory" => ("memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group| fs::read_to_string(mount.join(folder).join(group).join(file)).ok();
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        groups.filter_map(|group| read(group)?.trim().parse().ok()).min()
    };
    groups.lines().filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_on_a_parent_group_counts() {
        let mount = tempfile::tempdir().unwrap();
        fs::create_dir_all(mount.path().join("job/task")).unwrap();
        fs::write(mount.path().join("job/task/memory.max"), "max\n").unwrap();
        assert_eq!(group_limit("0::/job/task\n", mount.path()), None);
        fs::write(mount.path().join("job/memory.max"), "2000000000\n").unwrap();
        assert_eq!(group_limit("3:cpu:/\n0::/job/task\n", mount.path()), Some(2_000_000_000));
    }
}
