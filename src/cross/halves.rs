//! Pairs the halves of an address that do not lie side by side, as in `lda #<table` and `ldy #>table`.
//! The program's addresses and the kernel's are paired by this one rule.

/// The two halves of an address are no further apart than this.
const PAIR_DISTANCE: u16 = 16;

/// Finds the low byte that goes with the high byte at `high`: the nearest one before it that `fits`,
/// or else the nearest one after it. `lows` are in the order of their places, and lose the one found.
/// Returns its place, and what `fits` made of it.
pub fn take_low_half<Low, Fit>(
    lows: &mut Vec<(u16, Low)>,
    high: u16,
    fits: impl Fn(&(u16, Low)) -> Option<Fit>,
) -> Option<(u16, Fit)> {
    let after = lows.partition_point(|(low, _)| *low < high);
    let is_near = |&index: &usize| lows[index].0.abs_diff(high) <= PAIR_DISTANCE;
    let before = (0..after).rev().take_while(is_near);
    let mut near = before.chain((after..lows.len()).take_while(is_near));
    let (index, fit) = near.find_map(|index| Some((index, fits(&lows[index])?)))?;
    Some((lows.remove(index).0, fit))
}
