//! Numbers, as `rom/kernel/numbers.s` reads them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    /// As written, before it is cut to 16 bits.
    Cell(i128),
    Double(i128),
    Float,
}

impl Number {
    pub fn read(text: &str, base: u32) -> Option<Number> {
        if let [b'\'', character] | [b'\'', character, b'\''] = text.as_bytes() {
            return Some(Number::Cell((*character).into()));
        }
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let (prefix, radix) = match unsigned.as_bytes() {
            [b'$', ..] => (1, 16),
            [b'#' | b'&', ..] => (1, 10),
            [b'%', ..] => (1, 2),
            [b'0', b'x' | b'X', ..] if !'x'.is_digit(base.clamp(2, 36)) => (2, 16),
            _ => (0, base.clamp(2, 36)),
        };
        // The sign stands before the prefix or after it.
        let digits = match unsigned[prefix..].strip_prefix('-') {
            Some(digits) if unsigned == text => digits,
            _ => &unsigned[prefix..],
        };
        let is_digit = |c: char| c.is_digit(radix);
        if !digits.starts_with(is_digit) || !digits.chars().all(|c| is_digit(c) || c == '.') {
            return (base == 10 && is_float(text)).then_some(Number::Float);
        }
        let values = digits.chars().filter_map(|c| c.to_digit(radix));
        let size = values.fold(0_i128, |sum, digit| {
            sum.saturating_mul(radix.into())
                .saturating_add(digit.into())
        });
        let value = if text.contains('-') { -size } else { size };
        Some(match digits.contains('.') {
            true => Number::Double(value),
            false => Number::Cell(value),
        })
    }

    /// The signed cell that it leaves, if it leaves just one.
    pub fn cell(self) -> Option<i32> {
        match self {
            Number::Cell(value) => Some((value as i16).into()),
            _ => None,
        }
    }
}

fn is_float(text: &str) -> bool {
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.split_once(['e', 'E']).is_some_and(|parts| {
        let [digits, exponent] =
            [parts.0, parts.1].map(|part| part.strip_prefix(['+', '-']).unwrap_or(part));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        whole.len() + fraction.len() > 0 && [whole, fraction, exponent].into_iter().all(is_digits)
    })
}
