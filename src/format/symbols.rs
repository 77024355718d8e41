//! The labels of somebody's ROM, from the file that their assembler wrote.
//!
//! | line | written by |
//! | --- | --- |
//! | `al 00F000 .reset` | `ld65 -Ln` |
//! | `al C:f000 .reset` | VICE, and `64tass --vice-labels` |
//! | `reset = $f000` | `64tass --labels` |
//! | `sym id=0,name="reset",val=0xF000,type=lab` | `ld65 --dbgfile` |
//! | `F000 reset` | our own build |

pub const MOST_FILE_BYTES: usize = 8 << 20;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols(Vec<(u16, String)>);

impl Symbols {
    /// Lines that hold no label are passed over, but there must be one that does.
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.len() > MOST_FILE_BYTES {
            return Err("A file of labels may have at most 8 MiB.".into());
        }
        let labels = text
            .lines()
            .filter_map(|line| label(line.trim_start_matches('\u{FEFF}').trim()));
        let mut labels: Vec<_> = labels
            .map(|(address, name)| (address, name.to_string()))
            .collect();
        // Of several names for one address, a local one or the linker's own comes last.
        labels.sort_by_key(|(address, name)| (*address, name.starts_with(['@', '_'])));
        match labels.is_empty() {
            true => Err("It holds no labels in the form of ca65, VICE or 64tass.".into()),
            false => Ok(Symbols(labels)),
        }
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn name_at(&self, address: u16) -> Option<&str> {
        let (at, name) = self
            .0
            .get(self.0.partition_point(|(at, _)| *at < address))?;
        (*at == address).then_some(name)
    }

    /// The nearest label at or before `address`, and how far before it is.
    pub fn name_before(&self, address: u16) -> Option<(&str, u16)> {
        let (at, _) = self.0.get(
            self.0
                .partition_point(|(at, _)| *at <= address)
                .checked_sub(1)?,
        )?;
        Some((self.name_at(*at)?, address - at))
    }

    /// Case counts only between two labels that differ in nothing else.
    pub fn address_of(&self, wanted: &str) -> Option<u16> {
        let alike = || {
            self.0
                .iter()
                .filter(|(_, name)| name.eq_ignore_ascii_case(wanted))
        };
        Some(
            alike()
                .find(|(_, name)| name == wanted)
                .or(alike().next())?
                .0,
        )
    }
}

fn label(line: &str) -> Option<(u16, &str)> {
    let (digits, name) = match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["al", address, name] => (address.rsplit(':').next()?, name.trim_start_matches('.')),
        ["sym", fields] => {
            let field = |key| fields.split(',').find_map(|field| field.strip_prefix(key));
            (field("val=0x")?, field("name=")?.trim_matches('"'))
        }
        // 64tass writes what is no address in decimal.
        _ if line.contains('=') => {
            let (name, value) = line.split_once('=')?;
            let value = value.split(';').next()?.trim();
            (value.strip_prefix('$')?, name.trim_end_matches(':').trim())
        }
        [address, name] if address.len() == 4 => (address, name),
        _ => return None,
    };
    let is_name = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_graphic());
    Some((
        u16::from_str_radix(digits, 16).ok().filter(|_| is_name)?,
        name,
    ))
}
