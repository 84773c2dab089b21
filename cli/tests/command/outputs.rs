//! Files, links, pipes and limits, as a shell sets them up.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::process::Stdio;

use crate::support::*;

#[test]
fn a_file_is_replaced_whole_and_keeps_its_permissions() {
    let folder = Folder::with_model();
    folder.write("old.json", "old");
    fs::set_permissions(folder.path("old.json"), Permissions::from_mode(0o640)).unwrap();
    let opened_before = fs::File::open(folder.path("old.json")).unwrap();
    folder.run("fit graph.mtx -o old.json");
    assert_eq!(std::io::read_to_string(opened_before).unwrap(), "old");
    assert_eq!(folder.read("old.json"), folder.read("model.json"));
    let mode = |name| fs::metadata(folder.path(name)).unwrap().mode() & 0o777;
    assert_eq!(mode("old.json"), 0o640);
    assert!(
        folder
            .shell("umask 022; $L fit graph.mtx -o new.json")
            .status
            .success()
    );
    assert_eq!(mode("new.json"), 0o644);
    assert_eq!(
        fs::read_dir(folder.path(".")).unwrap().count(),
        4,
        "a draft was left"
    );
}

#[test]
fn a_bad_flag_ends_with_another_status_than_a_bad_file() {
    let folder = Folder::with_model();
    let status = |arguments| folder.command(arguments).output().unwrap().status.code();
    for flag in [
        "fit graph.mtx --rank x",
        "fit graph.mtx --method y",
        "fit graph.mtx --z",
    ] {
        assert_eq!(status(flag), Some(2), "{flag}");
    }
    assert_eq!(status("fit absent.mtx"), Some(1));
}

#[test]
fn a_failed_write_loses_nothing() {
    let folder = Folder::with_model();
    folder.write("matrix.csv", "old");
    let full =
        folder.shell("trap '' XFSZ; ulimit -f 8; $L predict model.json --matrix -o matrix.csv");
    assert_eq!(full.status.code(), Some(1));
    assert_has(&text(full.stderr), "cannot write matrix.csv");
    assert_eq!(folder.read("matrix.csv"), "old");
    folder.refuses("fit graph.mtx -o ./graph.mtx", "is an input");
    folder.refuses("sample model.json -o model.json", "is an input");
}

#[cfg(target_os = "linux")]
#[test]
fn a_run_killed_while_writing_leaves_nothing_behind() {
    let folder = Folder::with_model();
    let killed =
        folder.shell("ulimit -c 0; ulimit -f 8; exec $L predict model.json --matrix -o m.csv");
    assert_eq!(killed.status.code(), None);
    assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 2);
}

#[test]
fn links_are_written_through() {
    let folder = Folder::with_model();
    fs::create_dir(folder.path("inner")).unwrap();
    symlink("../real.json", folder.path("inner/link.json")).unwrap();
    for _first_while_it_dangles in 0..2 {
        folder.run("fit graph.mtx -o inner/link.json");
        assert!(folder.path("inner/link.json").is_symlink());
        assert_eq!(folder.read("real.json"), folder.read("model.json"));
    }
    symlink("loop", folder.path("loop")).unwrap();
    folder.refuses("fit graph.mtx -o loop", "circle");
}

#[test]
fn streams_are_not_replaced() {
    let folder = Folder::with_model();
    let model = folder.read("model.json");
    for script in [
        "echo first > out; $L fit graph.mtx -o /dev/stdout >> out",
        "{ echo first; $L fit - -o - < graph.mtx; } > out",
        "echo first > out; $L fit graph.mtx -o /dev/fd/3 3>> out",
        "echo first > out; mkfifo fifo; cat fifo >> out & $L fit graph.mtx -o fifo; wait",
    ] {
        assert!(folder.shell(script).status.success(), "{script}");
        assert!(folder.read("out") == format!("first\n{model}"), "{script}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::with_model();
    for arguments in [
        "fit graph.mtx --json -o still.json",
        "fit graph.mtx",
        "counts graph.mtx --rank 2 --json",
        "predict model.json --matrix --json",
        "graphon model.json --grid 100000",
        "motifs model.json",
        "sample model.json --nodes 200000",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(arguments);
        let status = command
            .stdout(writer.try_clone().unwrap())
            .stderr(Stdio::from(writer))
            .status();
        assert!(status.unwrap().success(), "{arguments}");
    }
    assert_eq!(folder.read("still.json"), folder.read("model.json"));
}

#[cfg(target_os = "linux")]
#[test]
fn what_memory_cannot_hold_is_refused() {
    let folder = Folder::with_model();
    folder.write_graph("large.mtx", 5_000_000, &[(0, 1)]);
    folder.write_graph("huge.mtx", 90_000_000, &[(0, 1)]);
    for arguments in [
        "fit huge.mtx",
        "fit large.mtx --rank 32",
        "counts huge.mtx --rank 3",
        "sample model.json --nodes 1000000000",
    ] {
        let output = folder.shell(&format!("ulimit -v 300000; $L {arguments}"));
        assert_eq!(output.status.code(), Some(1), "{arguments}");
        assert_has(&text(output.stderr), "not enough memory");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_fit_needs_no_room_for_a_worst_case_that_it_does_not_meet() {
    use lrgraphon_core::{Options, RANK_LIMIT, Shape, fit_workspace};
    let folder = Folder::new();
    folder.run("sample --paper-graphon 6 --nodes 50000 --sparsity 0.001 -o g.mtx");
    let mut options = Options::default();
    options.max_rank = RANK_LIMIT;
    let worst_case = fit_workspace(Shape::new(50_000, 0), &options, 2).unwrap();
    // The program and the network come on top, so the worst case cannot be had.
    let kibibytes = worst_case / 1024;
    let limited = folder.shell(&format!(
        "ulimit -v {kibibytes}; $L fit g.mtx --threads 2 --json"
    ));
    assert!(limited.status.success(), "{}", text(limited.stderr));
    assert!(text(limited.stdout) == folder.run("fit g.mtx --json"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_model_too_large_for_memory_is_not_called_damaged() {
    let long = "x".repeat(60_000);
    let names = format!("yes '\"{long}\",' | head -n 2000");
    let file = format!("{{ echo '{{\"node_names\": ['; {names}; }}");
    let output = Folder::new().shell(&format!("{file} | (ulimit -v 60000; $L motifs -)"));
    assert_eq!(output.status.code(), Some(1));
    let message = "error: standard input: there is not enough memory to hold this model\n";
    assert_eq!(text(output.stderr), message);
}
