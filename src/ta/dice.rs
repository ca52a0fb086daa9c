//! Random numbers that are the same on every machine and in every release.

/// SplitMix64, from its seed. It works in whole numbers only.
#[derive(Clone, Copy)]
pub struct Dice(pub u64);

impl Dice {
    const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

    /// As it is after so many throws.
    pub fn after(self, throws: u64) -> Self {
        Self(self.0.wrapping_add(throws.wrapping_mul(Self::STEP)))
    }

    /// All but the last of the generator's steps, which the upper half of the bits can do without.
    #[inline(always)]
    fn mixed(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(Self::STEP);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb)
    }

    pub fn bits(&mut self) -> u64 {
        let mixed = self.mixed();
        mixed ^ (mixed >> 31)
    }

    /// `end` is at most 2³².
    #[inline(always)]
    pub fn below(&mut self, end: usize) -> usize {
        (((self.mixed() >> 32) * end as u64) >> 32) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_gives_the_generators_published_numbers() {
        let mut dice = Dice(0);
        assert_eq!([dice.bits(), dice.bits()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
        assert_eq!(Dice(0).after(1).bits(), 0x6e78_9e6a_a1b9_65f4);
        assert_eq!(Dice(0).below(1 << 16), 0xe220);
    }
}
