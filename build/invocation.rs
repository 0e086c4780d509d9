//! What can be learnt about the user's Cargo command. A build script is told neither its flags nor
//! its folder, yet a Cargo that we start should obey both.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

/// Why the network must not be used, if that is known. `net.offline` and a replaced source need no
/// check here: the Cargo that we start reads them itself.
pub fn offline_reason() -> Option<&'static str> {
    if env::var_os("CARGO_NET_OFFLINE").is_some_and(|value| value == "true") {
        return Some("CARGO_NET_OFFLINE is set");
    }
    if env::var_os("DOCS_RS").is_some() {
        return Some("DOCS_RS is set");
    }
    if env::var_os("NIX_BUILD_TOP").is_some() && env::var_os("IN_NIX_SHELL").is_none() {
        return Some("this is a Nix build");
    }
    if is_vendored(Path::new(".")) {
        return Some("sudoku-sat is vendored");
    }
    let command_line = fs::read(parent_process()?.join("cmdline")).ok()?;
    for argument in command_line.split(|&byte| byte == 0) {
        match argument {
            b"--" => break,
            b"--offline" | b"--frozen" => return Some("Cargo was given --offline or --frozen"),
            _ => {}
        }
    }
    None
}

/// Whether a package's folder is part of a vendor folder.
pub fn is_vendored(package: &Path) -> bool {
    package.join(".cargo-checksum.json").is_file()
}

/// The folder from which Cargo finds the user's `.cargo/config.toml`. The last resort, `OUT_DIR`,
/// usually lies within their project.
pub fn working_folder() -> PathBuf {
    if let Some(folder) = parent_process().and_then(|parent| parent.join("cwd").canonicalize().ok())
    {
        return folder;
    }
    match env::var_os("PWD").map(PathBuf::from) {
        Some(folder) if folder.join("Cargo.toml").is_file() => folder,
        _ => PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()),
    }
}

#[cfg(target_os = "linux")]
fn parent_process() -> Option<PathBuf> {
    Some(Path::new("/proc").join(std::os::unix::process::parent_id().to_string()))
}

#[cfg(not(target_os = "linux"))]
fn parent_process() -> Option<PathBuf> {
    None
}
