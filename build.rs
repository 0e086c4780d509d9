//! Compiles MiniSat and our shim into one static library.
//!
//! The shim includes `core/Solver.cc`, so it is the only file compiled. The modules in `build/`
//! find MiniSat's sources. Nothing outside `OUT_DIR` and Cargo's own cache is written.

mod build {
    pub mod cargo;
    pub mod invocation;
    pub mod sources;
}

use std::env;
use std::path::Path;
use std::process::ExitCode;

use build::sources;

fn main() -> ExitCode {
    for input in ["vendor", "src/minisat/shim.cc", "src/minisat/include"] {
        println!("cargo:rerun-if-changed={input}");
    }
    match sources::include_root() {
        Ok(root) => {
            println!("MiniSat: {}", root.display());
            compile(&root);
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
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
    if !has_debug_assertions() {
        build.define("NDEBUG", None);
    }
    build.compile("sudoku_sat_minisat");
}

/// Rust 1.85's Cargo does not set the variable, but builds this script with the profile's setting.
fn has_debug_assertions() -> bool {
    cfg!(debug_assertions) || env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_some()
}
