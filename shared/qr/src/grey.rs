//! A picture in shades of grey, and its other sizes.

pub struct Grey {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<u8>,
}

impl Grey {
    fn from_fn(width: usize, height: usize, shade: impl Fn(usize, usize) -> u32) -> Self {
        let mut pixels = Vec::with_capacity(width * height);
        for y in 0..height {
            pixels.extend((0..width).map(|x| shade(x, y) as u8));
        }
        Self { width, height, pixels }
    }

    fn at(&self, x: usize, y: usize) -> u32 {
        self.pixels[y.min(self.height - 1) * self.width + x.min(self.width - 1)].into()
    }

    /// Averaging removes a photo's grain.
    pub fn halved(&self) -> Self {
        let pair = |x, y| self.at(2 * x, y) + self.at(2 * x + 1, y);
        Self::from_fn(self.width / 2, self.height / 2, |x, y| (pair(x, 2 * y) + pair(x, 2 * y + 1)) / 4)
    }

    /// Blending recovers edges that fall between the pixels of a small, dense code.
    pub fn doubled(&self) -> Self {
        let neighbour = |at: usize| if at.is_multiple_of(2) { (at / 2).saturating_sub(1) } else { at / 2 + 1 };
        let across = |x: usize, y| 3 * self.at(x / 2, y) + self.at(neighbour(x), y);
        Self::from_fn(2 * self.width, 2 * self.height, |x, y| (3 * across(x, y / 2) + across(x, neighbour(y))) / 16)
    }
}
