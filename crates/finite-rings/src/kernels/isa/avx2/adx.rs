//! Products of limbs with `mulx`, and two chains of carries with `adcx` and `adox`. The compiler
//! never keeps two carries in flags, so this is assembly.

use super::Adx;

impl Adx {
    /// out ← out + a·b on the limbs of b, and returns the limbs above those.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(crate) fn add_rows(self, out: &mut [u64], a: &[u64; 4], b: &[u64]) -> [u64; 4] {
        let [mut c0, mut c1, mut c2, mut c3] = [0; 4];
        for (out, &b) in out.iter_mut().zip(b) {
            let top: u64;
            // SAFETY: `self` proves the instructions, and they read only the four limbs of `a`.
            unsafe {
                std::arch::asm!(
                    "xor {low:e}, {low:e}",
                    "adox {c0}, {high}",
                    "mulx {high}, {low}, [{a}]",
                    "adcx {c0}, {low}",
                    "adox {c1}, {high}",
                    "mulx {high}, {low}, [{a} + 8]",
                    "adcx {c1}, {low}",
                    "adox {c2}, {high}",
                    "mulx {high}, {low}, [{a} + 16]",
                    "adcx {c2}, {low}",
                    "adox {c3}, {high}",
                    "mulx {high}, {low}, [{a} + 24]",
                    "adcx {c3}, {low}",
                    "mov {low:e}, 0",
                    "adox {high}, {low}",
                    "adcx {high}, {low}",
                    in("rdx") b,
                    a = in(reg) a.as_ptr(),
                    low = out(reg) _,
                    high = inout(reg) *out => top,
                    c0 = inout(reg) c0,
                    c1 = inout(reg) c1,
                    c2 = inout(reg) c2,
                    c3 = inout(reg) c3,
                    options(pure, readonly, nostack),
                );
            }
            [*out, c0, c1, c2, c3] = [c0, c1, c2, c3, top];
        }
        [c0, c1, c2, c3]
    }
}
