//! What the crates lack for `ignoreCase` and `wholeWords`: a copy in lower case, and a test of a match's edges.

/// The characters of one or two bytes in UTF-8.
const TABLE_SIZE: u32 = 0x800;

/// Puts the letters of one or two bytes in lower case, where that keeps their length.
pub struct LowerCase(Vec<u32>);

impl LowerCase {
    pub fn new() -> Self {
        let lower = |letter: char| match letter.to_lowercase().collect::<Vec<_>>()[..] {
            [small] if small.len_utf8() == letter.len_utf8() => small,
            _ => letter,
        };
        let letters = (0..TABLE_SIZE).filter_map(char::from_u32);
        Self(letters.map(|letter| lower(letter).into()).collect())
    }

    /// The text is valid UTF-8, and stays so.
    pub fn copy(&self, text: &[u8], copy: &mut [u8]) {
        let mut at = 0;
        while let Some(&byte) = text.get(at) {
            if byte & 0xe0 == 0xc0 {
                let lower =
                    self.0[usize::from(byte & 0x1f) << 6 | usize::from(text[at + 1] & 0x3f)];
                copy[at] = 0xc0 | (lower >> 6) as u8;
                copy[at + 1] = 0x80 | (lower & 0x3f) as u8;
                at += 2;
            } else {
                copy[at] = byte.to_ascii_lowercase();
                at += 1;
            }
        }
    }
}

/// The compiler turns this loop into vector instructions.
pub fn copy_in_ascii_lower_case(text: &[u8], copy: &mut [u8]) {
    for (small, byte) in copy.iter_mut().zip(text) {
        *small = byte.to_ascii_lowercase();
    }
}

const OTHER: u8 = 0;
const WORD: u8 = 1;
const UNSPACED: u8 = 2;
const MARK: u8 = 3;

/// A text, with the table of workloads/word-classes.ts.
pub struct Words<'a> {
    pub text: &'a str,
    pub classes: &'a [u8],
}

impl Words<'_> {
    #[inline]
    pub fn is_whole(&self, start: usize, end: usize) -> bool {
        let ends = match self.class_at(end) {
            WORD => self.class_before(end) == UNSPACED,
            MARK => self.class_before(end) == OTHER,
            _ => true,
        };
        ends && (self.class_before(start) != WORD || self.class_at(start) == UNSPACED)
    }

    fn class_at(&self, at: usize) -> u8 {
        let next = self.text[at..].chars().next();
        next.map_or(OTHER, |it| self.classes[it as usize])
    }

    /// The class of the last character before `at` that is not a mark.
    fn class_before(&self, at: usize) -> u8 {
        let mut classes = self.text[..at].chars().map(|it| self.classes[it as usize]);
        classes.rfind(|&class| class != MARK).unwrap_or(OTHER)
    }
}
