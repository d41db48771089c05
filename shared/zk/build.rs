//! Turns the published circuit's slowest routines into imports, which `src/arithmetic.rs` supplies natively.

use std::{env, error::Error, fs, path::Path};

use sha2::{Digest, Sha256};
use walrus::{FunctionKind, ImportKind, ImportedFunction, ModuleConfig};

const CIRCUIT: &str = "semaphore/semaphore-5.wasm";
/// A doctored circuit could make a proof give away who made it.
const SHA_256: &str = "74ee373fc66bf81ca89de52602b555f16ef0e54c0e36e5b69c6e109d146acfb5";
const NATIVE: [&str; 3] = ["Fr_F1m_mul", "Fr_F1m_fromMontgomery", "Fr_int_inverseMod"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={CIRCUIT}");
    let published = fs::read(CIRCUIT)?;
    if format!("{:x}", Sha256::digest(&published)) != SHA_256 {
        return Err(format!("{CIRCUIT} is not the published circuit: restore it from git").into());
    }
    let mut circuit = ModuleConfig::new().generate_name_section(false).parse(&published)?;
    for name in NATIVE {
        let id = circuit.funcs.by_name(name).ok_or(format!("the circuit has no {name}"))?;
        let import = circuit.imports.add("arithmetic", name, ImportKind::Function(id));
        let routine = circuit.funcs.get_mut(id);
        routine.kind = FunctionKind::Import(ImportedFunction { import, ty: routine.ty() });
    }
    Ok(circuit.emit_wasm_file(Path::new(&env::var("OUT_DIR")?).join("circuit.wasm"))?)
}
