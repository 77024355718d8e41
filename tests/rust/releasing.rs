//! Keeping a release, and choosing among those that are kept.

use tali_playground::forth::{ROM, Release};

#[test]
fn a_saved_forth_gets_the_newest_release_of_its_rom() {
    let folders = [
        "0000abcd-0.9.0",
        "0000abcd-0.10.0",
        "0000abcd",
        "11111111-1.0.0",
        "22222222",
    ];
    let newest = |checksum| Release::newest_folder(checksum, folders);
    assert_eq!(newest(0xABCD), Some("0000abcd-0.10.0"));
    assert_eq!(newest(0x2222_2222), Some("22222222"));
    assert_eq!(newest(0x1111), None);
}

#[test]
fn only_an_earlier_rom_gets_earlier_libraries() {
    let code = ..0x7000;
    assert!(Release::for_code(&ROM[code]).is_none());
    let first = include_bytes!("../../rom/released/6bbd042c/tali.bin");
    let found = Release::for_code(&first[code]).unwrap();
    assert_eq!(found.checksum(), 0x6BBD_042C);
}

#[cfg(unix)]
mod scripts {
    use std::fs;
    use std::path::{Path, PathBuf};
    use std::process::Command;

    use tempfile::TempDir;

    const KEEP: &[&str] = &["tools/keep-release.sh"];
    const CHECK: &[&str] = &["tools/check-release.sh"];
    const PUBLISH: &[&str] = &["tools/check-release.sh", "--publish"];

    /// The folder for version 0.3.0. Its ROM is the text `123456789`, whose CRC-32 is well known.
    const KEPT: &str = "rom/released/cbf43926-0.3.0";

    /// A tiny project with the real scripts, which has released 0.2.0 and is now at 0.3.0.
    struct Project(TempDir);

    impl Project {
        fn new() -> Self {
            let project = Project(tempfile::tempdir().unwrap());
            for script in ["common", "release", "keep-release", "check-release"] {
                let path = format!("tools/{script}.sh");
                project.write(&path, &fs::read_to_string(&path).unwrap());
            }
            for (path, text) in [
                ("tools/make-sample.js", "console.log('{}')"),
                ("Cargo.lock", ""),
                ("rom/tali.bin", "123456789"),
                ("rom/tali.labels", "8000 start"),
                ("rom/released/.hidden", ""),
                ("forth_code/sound.fs", ": beep ;"),
                ("tests/samples/releases/words.fs", "1"),
                ("tests/samples/empty", ""),
                (
                    "tests/frozen.sha256",
                    "# 0.2.0\ne3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855  tests/samples/empty\n",
                ),
            ] {
                project.write(path, text);
            }
            project.set_version("0.3.0");
            project
        }

        fn path(&self, path: impl AsRef<Path>) -> PathBuf {
            self.0.path().join(path)
        }

        fn write(&self, path: &str, text: &str) {
            fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
            fs::write(self.path(path), text).unwrap();
        }

        fn read(&self, path: &str) -> String {
            fs::read_to_string(self.path(path)).expect(path)
        }

        fn set_version(&self, version: &str) {
            let manifest = format!("[package]\nversion = \"{version}\"\n");
            self.write("Cargo.toml", &manifest);
            for path in ["package.json", "package-lock.json"] {
                self.write(path, &format!("{{ \"version\": \"{version}\" }}"));
            }
        }

        /// What the script said on standard error, if it failed.
        fn run(&self, arguments: &[&str]) -> Result<(), String> {
            let mut bash = Command::new("bash");
            let output = bash.current_dir(self.path("")).args(arguments).output();
            let output = output.unwrap();
            if output.status.success() {
                return Ok(());
            }
            Err(String::from_utf8_lossy(&output.stderr).into())
        }

        #[track_caller]
        fn refuses(&self, arguments: &[&str], cause: &str) {
            let message = self.run(arguments).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn only_a_kept_version_is_published_and_only_as_it_was_kept() {
        let project = Project::new();
        project.run(CHECK).unwrap();
        project.refuses(PUBLISH, "0.3.0 is not kept");
        project.run(KEEP).unwrap();
        project.run(&[PUBLISH, &["v0.3.0"]].concat()).unwrap();
        project.refuses(&[PUBLISH, &["v0.4.0"]].concat(), "The tag is v0.4.0");

        project.write("forth_code/sound.fs", ": boop ;");
        project.refuses(PUBLISH, "libraries.txt has changed");
        project.write("rom/tali.bin", "another");
        project.refuses(PUBLISH, "tali.bin has changed");
        project.run(CHECK).unwrap();
    }

    #[test]
    fn a_release_of_new_libraries_gets_its_own_folder_and_replaces_nothing() {
        let project = Project::new();
        project.run(KEEP).unwrap();
        project.write("forth_code/sound.fs", ": boop ;");
        project.refuses(KEEP, "0.3.0 is already kept");
        project.set_version("0.2.1");
        project.refuses(KEEP, "a later version");

        project.set_version("0.10.0");
        project.run(KEEP).unwrap();
        project.run(PUBLISH).unwrap();
        for (version, word) in [("0.3.0", "beep"), ("0.10.0", "boop")] {
            let libraries = project.read(&format!("rom/released/cbf43926-{version}/libraries.txt"));
            assert_eq!(libraries, format!("\n==== sound.fs\n: {word} ;"));
            let sample = format!("tests/samples/releases/cbf43926-{version}-words.json");
            assert_eq!(project.read(&sample), "{}\n");
        }
    }

    #[test]
    fn a_changed_missing_or_added_file_is_noticed() {
        let project = Project::new();
        project.run(KEEP).unwrap();
        for path in [
            &format!("{KEPT}/libraries.txt"),
            "tests/samples/releases/cbf43926-0.3.0-words.json",
            "tests/samples/empty",
        ] {
            let frozen = project.read(path);
            project.write(path, "changed");
            project.refuses(CHECK, path);
            fs::remove_file(project.path(path)).unwrap();
            project.refuses(CHECK, path);
            project.write(path, &frozen);
        }
        project.write("rom/released/by-hand/tali.bin", "");
        project.refuses(CHECK, "by-hand");
    }

    #[test]
    fn a_failure_leaves_no_half_of_a_release() {
        let project = Project::new();
        project.write("package.json", "{ \"version\": \"0.2.0\" }");
        project.refuses(KEEP, "package.json has 0.2.0");
        project.set_version("0.3.0");
        project.write("tools/make-sample.js", "throw Error('no browser')");
        project.refuses(KEEP, "no browser");
        assert!(!project.path(KEPT).exists());
        project.write("tools/make-sample.js", "");
        project.run(KEEP).unwrap();
    }
}
