//! Gets the `minisat` package from Cargo, which knows the user's mirrors and vendor folder.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::invocation;

/// The version that Cargo.toml pins.
pub const VERSION: &str = "0.4.4";
/// Its SHA-256 checksum, as in Cargo.lock.
const CHECKSUM: &str = "80b4c8c6f319b0186c7d4c19e90abfb463ddc45ca6998f60b4a8f411102ec018";

/// Has Cargo unpack the package into its cache, after a download unless `offline_reason` forbids
/// one. Unlike `cargo fetch` and `cargo metadata`, `cargo info` leaves its dependencies alone.
pub fn fetch_package(offline_reason: Option<&str>) -> Result<PathBuf, String> {
    let mut info = cargo();
    // The name still obeys source replacement, and overrides a different default registry.
    info.args([
        "info",
        &format!("minisat@{VERSION}"),
        "--registry",
        "crates-io",
    ]);
    if offline_reason.is_some() {
        info.arg("--offline");
    }
    let outcome = run(&mut info);
    if let Some(package) = cached_package() {
        return Ok(package);
    }
    Err(match (offline_reason, outcome) {
        (Some(reason), _) => format!("they were not downloaded, because {reason}."),
        (None, Err(failure)) => format!("Cargo could not fetch them.\n{failure}"),
        (None, Ok(_)) => {
            format!("Cargo's cache has no minisat {VERSION} with checksum {CHECKSUM}.")
        }
    })
}

/// The unpacked package in Cargo's cache. The checksum tells it from another registry's namesake.
pub fn cached_package() -> Option<PathBuf> {
    let cache = cargo_home()?.join("registry");
    let name = format!("minisat-{VERSION}");
    for registry in fs::read_dir(cache.join("src")).ok()?.flatten() {
        let package = registry.path().join(&name);
        let archives = cache.join("cache").join(registry.file_name());
        let is_fully_unpacked = package.join(".cargo-ok").is_file();
        if is_fully_unpacked && has_pinned_checksum(&archives.join(format!("{name}.crate"))) {
            return Some(package);
        }
    }
    None
}

/// The package in a vendor folder that Cargo's configuration names. Only `cargo metadata` reports
/// its path, so a scratch manifest depends on it.
pub fn vendored_package() -> Option<PathBuf> {
    let scratch = Path::new(&env::var_os("OUT_DIR")?).join("locate-minisat");
    let manifest = scratch.join("Cargo.toml");
    fs::create_dir_all(&scratch).ok()?;
    fs::write(&manifest, scratch_manifest()).ok()?;
    fs::write(scratch.join("lib.rs"), "").ok()?;
    // An earlier run's lock file may name versions that are no longer vendored.
    fs::write(scratch.join("Cargo.lock"), "").ok()?;

    let mut query = cargo();
    query.args([
        "metadata",
        "--offline",
        "--format-version",
        "1",
        "--manifest-path",
    ]);
    let output = run(query.arg(manifest)).ok()?;
    let metadata: serde_json::Value = serde_json::from_slice(&output).ok()?;
    let packages = metadata["packages"].as_array()?;
    let package = packages
        .iter()
        .find(|package| package["name"] == "minisat")?;
    let folder = Path::new(package["manifest_path"].as_str()?).parent()?;
    invocation::is_vendored(folder).then(|| folder.to_path_buf())
}

fn scratch_manifest() -> String {
    format!(
        r#"
[package]
name = "locate-minisat"
version = "0.0.0"
edition = "2021"

[lib]
path = "lib.rs"

[dependencies]
minisat = "={VERSION}"

[workspace]
"#
    )
}

fn has_pinned_checksum(archive: &Path) -> bool {
    let Ok(bytes) = fs::read(archive) else {
        return false;
    };
    let digits = hmac_sha256::Hash::hash(&bytes).map(|byte| format!("{byte:02x}"));
    digits.concat() == CHECKSUM
}

fn cargo_home() -> Option<PathBuf> {
    if let Some(home) = env::var_os("CARGO_HOME").filter(|home| !home.is_empty()) {
        return Some(invocation::working_folder().join(home));
    }
    let variable = if cfg!(windows) { "USERPROFILE" } else { "HOME" };
    Some(Path::new(&env::var_os(variable)?).join(".cargo"))
}

fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(invocation::working_folder());
    command
}

/// The command's output, or what it said when it failed.
fn run(command: &mut Command) -> Result<Vec<u8>, String> {
    let output = command.output().map_err(|error| error.to_string())?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).trim().to_string());
    }
    Ok(output.stdout)
}
