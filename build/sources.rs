//! Decides which copy of MiniSat is compiled. Only the packaged crate carries one, so every other
//! build has to find the `minisat` package. vendor/README.md lists the places in order.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use super::cargo::{self, VERSION};
use super::invocation;

const DIR_VARIABLE: &str = "SUDOKU_SAT_MINISAT_DIR";
const SOLVER_FILE: &str = "minisat/core/Solver.cc";
const ROOT_IN_PACKAGE: &str = "lib/minisat";

/// The folder that holds `minisat/core/Solver.cc`, or a message that says how to supply one.
pub fn include_root() -> Result<PathBuf, String> {
    println!("cargo:rerun-if-env-changed={DIR_VARIABLE}");
    let our_folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let bundled = Path::new("vendor");
    let is_bundled = bundled.join(SOLVER_FILE).is_file();

    // Checked first, so that no copy on the packager's machine can hide the fault.
    if !is_bundled && is_package_under_verification(&our_folder) {
        return Err("This package lacks MiniSat's sources. \
                    Run `sh vendor/unpack.sh`, then `cargo package --allow-dirty`."
            .to_string());
    }
    if let Some(folder) = env::var_os(DIR_VARIABLE) {
        return chosen_root(our_folder.join(folder));
    }
    if is_bundled {
        return Ok(bundled.to_path_buf());
    }
    let found = package_beside(&our_folder)
        .or_else(cargo::cached_package)
        .or_else(cargo::vendored_package);
    let package = match found {
        Some(package) => package,
        None => cargo::fetch_package(invocation::offline_reason()).map_err(ways_out)?,
    };
    Ok(package.join(ROOT_IN_PACKAGE))
}

/// `cargo package` unpacks the crate into a folder `package`, with the original manifest renamed.
fn is_package_under_verification(our_folder: &Path) -> bool {
    our_folder.join("Cargo.toml.orig").is_file()
        && our_folder
            .parent()
            .is_some_and(|parent| parent.ends_with("package"))
}

fn chosen_root(root: PathBuf) -> Result<PathBuf, String> {
    let solver = root.join(SOLVER_FILE);
    if !solver.is_file() {
        return Err(format!(
            "{DIR_VARIABLE} is set, but there is no file {}.\n\
             Unset it, or give the absolute path of `{ROOT_IN_PACKAGE}` in the package \
             minisat {VERSION}.",
            solver.display()
        ));
    }
    println!("cargo:rerun-if-changed={}", root.join("minisat").display());
    Ok(root)
}

/// `cargo vendor` names a folder with or without its version, so the manifest has to tell.
fn package_beside(our_folder: &Path) -> Option<PathBuf> {
    let version_line = format!("version = \"{VERSION}\"");
    for name in [format!("minisat-{VERSION}"), "minisat".to_string()] {
        let package = our_folder.with_file_name(name);
        let manifest = fs::read_to_string(package.join("Cargo.toml")).unwrap_or_default();
        if manifest.lines().any(|line| line == version_line)
            && package.join(ROOT_IN_PACKAGE).join(SOLVER_FILE).is_file()
        {
            return Some(package);
        }
    }
    None
}

fn ways_out(cause: String) -> String {
    format!(
        "MiniSat's sources were not found: {cause}\n\
         Do one of these, then build again:\n\
         - set {DIR_VARIABLE} to the folder `{ROOT_IN_PACKAGE}` of the package minisat {VERSION};\n\
         - turn on sudoku-sat's feature `vendor-minisat`, and run `cargo vendor` again;\n\
         - with a network, run `cargo info minisat@{VERSION} --registry crates-io` to fill \
         Cargo's cache;\n\
         - in a clone of sudoku-sat, run `sh vendor/unpack.sh`."
    )
}
