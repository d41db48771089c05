//! The field arithmetic that the build takes out of the circuit, since interpreting it is most of a proof's time.
//!
//! Arguments are addresses of 32-byte little-endian numbers. Circom's Montgomery form is the same as arkworks'.

use ark_bn254::Fr;
use ark_ff::{BigInt, Field, PrimeField};
use wasmi::{Caller, Error, Linker, Memory};

/// The circuit's memory, once it has been started.
pub type State = Option<Memory>;

fn number<'a>(caller: &'a mut Caller<State>, address: u32) -> Result<&'a mut [[u8; 8]], Error> {
    let memory = caller.data().map(|memory| memory.data_mut(caller));
    let bytes = memory.and_then(|memory| memory.get_mut(address as usize..)?.first_chunk_mut::<32>());
    Ok(bytes.ok_or_else(|| Error::new("outside the memory"))?.as_chunks_mut().0)
}

fn read(caller: &mut Caller<State>, address: u32) -> Result<BigInt<4>, Error> {
    let limbs = number(caller, address)?;
    Ok(BigInt(std::array::from_fn(|at| u64::from_le_bytes(limbs[at]))))
}

fn read_montgomery(caller: &mut Caller<State>, address: u32) -> Result<Fr, Error> {
    let value = read(caller, address)?;
    (value < Fr::MODULUS).then(|| Fr::new_unchecked(value)).ok_or_else(|| Error::new("outside the field"))
}

fn write(caller: &mut Caller<State>, address: u32, value: BigInt<4>) -> Result<(), Error> {
    number(caller, address)?.copy_from_slice(&value.0.map(u64::to_le_bytes));
    Ok(())
}

fn multiply(mut caller: Caller<State>, left: u32, right: u32, result: u32) -> Result<(), Error> {
    let product = read_montgomery(&mut caller, left)? * read_montgomery(&mut caller, right)?;
    write(&mut caller, result, product.0)
}

fn leave_montgomery(mut caller: Caller<State>, value: u32, result: u32) -> Result<(), Error> {
    let plain = read_montgomery(&mut caller, value)?.into_bigint();
    write(&mut caller, result, plain)
}

/// Inverts a plain number. The circuit has no modulus but the field's, and takes zero to be its own inverse.
fn invert(mut caller: Caller<State>, value: u32, _modulus: u32, result: u32) -> Result<(), Error> {
    let value = Fr::from_bigint(read(&mut caller, value)?).ok_or_else(|| Error::new("outside the field"))?;
    write(&mut caller, result, value.inverse().unwrap_or_default().into_bigint())
}

pub fn supply(linker: &mut Linker<State>) -> Result<(), Error> {
    linker.func_wrap("arithmetic", "Fr_F1m_mul", multiply)?;
    linker.func_wrap("arithmetic", "Fr_F1m_fromMontgomery", leave_montgomery)?;
    linker.func_wrap("arithmetic", "Fr_int_inverseMod", invert)?;
    Ok(())
}
