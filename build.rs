//! Compiles MiniSat and our shim into one static library.
//!
//! The packaged crate carries MiniSat in `vendor/minisat`. A clone does not, so there we ask Cargo
//! where it keeps the locked `minisat` package: a scratch manifest in `OUT_DIR` names that package
//! alone, and `cargo metadata` reports its folder, offline if it can. Nothing outside `OUT_DIR` and
//! Cargo's own cache is written. The shim includes `core/Solver.cc`, so it is the only file
//! compiled.

use std::env;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

type Fallible<T> = Result<T, Box<dyn Error>>;

const SCRATCH_MANIFEST: &str = r#"
[package]
name = "locate-minisat"
version = "0.0.0"
edition = "2021"

[lib]
path = "lib.rs"

[dependencies]
minisat = { version = "=0.4.4", default-features = false }

[workspace]
"#;

fn main() -> ExitCode {
    for input in ["vendor", "src/minisat/shim.cc", "src/minisat/include"] {
        println!("cargo:rerun-if-changed={input}");
    }
    match include_root() {
        Ok(root) => {
            compile(&root);
            ExitCode::SUCCESS
        }
        Err(cause) => {
            eprintln!(
                "MiniSat's sources were not found: {cause}\n\
                 With a network, run `cargo fetch` or `sh vendor/unpack.sh` in {}, then build again.",
                env!("CARGO_MANIFEST_DIR")
            );
            ExitCode::FAILURE
        }
    }
}

/// The folder that holds `minisat/core/Solver.cc`.
fn include_root() -> Fallible<PathBuf> {
    if Path::new("vendor/minisat/core/Solver.cc").exists() {
        return Ok(PathBuf::from("vendor"));
    }
    let scratch = Path::new(&env::var("OUT_DIR")?).join("locate-minisat");
    fs::create_dir_all(&scratch)?;
    fs::write(scratch.join("Cargo.toml"), SCRATCH_MANIFEST)?;
    fs::write(scratch.join("lib.rs"), "")?;
    // The lock file carries the package's checksum.
    if let Ok(lock) = fs::read("Cargo.lock") {
        fs::write(scratch.join("Cargo.lock"), lock)?;
    }
    let package =
        locate_package(&scratch, &["--offline"]).or_else(|_| locate_package(&scratch, &[]))?;
    Ok(package.join("lib/minisat"))
}

fn locate_package(scratch: &Path, flags: &[&str]) -> Fallible<PathBuf> {
    let output = Command::new(env::var("CARGO")?)
        .args(["metadata", "--format-version", "1", "--manifest-path"])
        .arg(scratch.join("Cargo.toml"))
        .args(flags)
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    for package in metadata["packages"].as_array().into_iter().flatten() {
        if package["name"] != "minisat" {
            continue;
        }
        let manifest = package["manifest_path"].as_str().map(Path::new);
        if let Some(folder) = manifest.and_then(Path::parent) {
            return Ok(folder.to_path_buf());
        }
    }
    Err("`cargo metadata` does not list the minisat package".into())
}

fn compile(include_root: &Path) {
    let mut build = cc::Build::new();
    build
        .cpp(true)
        .std("c++14")
        .file("src/minisat/shim.cc")
        .include("src/minisat/include")
        .include(include_root)
        // Another copy of MiniSat may be linked into the same program.
        .define("Minisat", "sudoku_sat_minisat")
        .define("MINISAT_CONSTANTS_AS_MACROS", None)
        .flag_if_supported("-fno-strict-aliasing")
        // Lets the compiler inline MiniSat's methods into each other in position-independent code.
        .flag_if_supported("-fvisibility=hidden")
        .flag_if_supported("/EHsc")
        .opt_level(3)
        .warnings(false);
    if env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_none() {
        build.define("NDEBUG", None);
    }
    build.compile("sudoku_sat_minisat");
}
