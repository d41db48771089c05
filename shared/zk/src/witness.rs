//! Running the published circuit. An interpreter does it, since iOS forbids compiling at run time.

use ark_bn254::Fr;
use ark_ff::{BigInt, PrimeField};
use wasmi::{Error, Instance, Linker, Module, Store};
use zeroize::{Zeroize, Zeroizing};

use crate::arithmetic::{self, State};

/// An element passes through the circuit's buffer as this many 32-bit words, the lowest first.
const WORDS: u32 = 8;

/// Circom names an input by its 64-bit FNV-1a.
fn name_hash(name: &str) -> u64 {
    name.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

fn write_input(store: &mut Store<State>, circuit: Instance, name: &str, values: &[Fr]) -> Result<(), Error> {
    let write = circuit.get_typed_func::<(u32, u32), ()>(&*store, "writeSharedRWMemory")?;
    let set = circuit.get_typed_func::<(u32, u32, u32), ()>(&*store, "setInputSignal")?;
    let name = name_hash(name);
    for (place, value) in (0..).zip(values) {
        let limbs = Zeroizing::new(value.into_bigint().0);
        for at in 0..WORDS {
            write.call(&mut *store, (at, (limbs[at as usize / 2] >> (at % 2 * 32)) as u32))?;
        }
        set.call(&mut *store, ((name >> 32) as u32, name as u32, place))?;
    }
    Ok(())
}

fn read_witness(store: &mut Store<State>, circuit: Instance) -> Result<Zeroizing<Vec<Fr>>, Error> {
    let select = circuit.get_typed_func::<u32, ()>(&*store, "getWitness")?;
    let read = circuit.get_typed_func::<u32, u32>(&*store, "readSharedRWMemory")?;
    let size = circuit.get_typed_func::<(), u32>(&*store, "getWitnessSize")?.call(&mut *store, ())?;
    let mut witness = Zeroizing::new(Vec::with_capacity(size as usize));
    for place in 0..size {
        select.call(&mut *store, place)?;
        let mut limbs = [0; 4];
        for at in 0..WORDS {
            limbs[at as usize / 2] |= u64::from(read.call(&mut *store, at)?) << (at % 2 * 32);
        }
        witness.push(Fr::from_bigint(BigInt(limbs)).ok_or_else(|| Error::new("outside the field"))?);
    }
    Ok(witness)
}

/// Computes the witness. The circuit runs by itself once it has its last input.
pub fn calculate(module: &Module, inputs: &[(&str, &[Fr])]) -> Result<Zeroizing<Vec<Fr>>, Error> {
    let (mut store, mut linker) = (Store::new(module.engine(), None), Linker::new(module.engine()));
    linker.func_wrap("runtime", "exceptionHandler", |_: i32| Err::<(), _>(Error::new("a constraint failed")))?;
    for logger in ["printErrorMessage", "writeBufferMessage", "showSharedRWMemory"] {
        linker.func_wrap("runtime", logger, || ())?;
    }
    arithmetic::supply(&mut linker)?;
    let circuit = linker.instantiate_and_start(&mut store, module)?;
    *store.data_mut() = circuit.get_memory(&store, "memory");
    circuit.get_typed_func::<i32, ()>(&store, "init")?.call(&mut store, 0)?;
    let given = inputs.iter().try_for_each(|(name, values)| write_input(&mut store, circuit, name, values));
    let witness = given.and_then(|()| read_witness(&mut store, circuit));
    if let Some(memory) = *store.data() {
        memory.data_mut(&mut store).zeroize();
    }
    witness
}
