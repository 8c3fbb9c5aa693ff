//! LCE on an SLP that is never expanded. Each rule keeps its length and Karp-Rabin fingerprint, so
//! a query takes O(height * lg N) time.
//!
//!     rustc -O slp.rs && lce verify -- ./slp

use std::io::{self, BufRead};

const PRIME: u64 = (1 << 61) - 1;
const BASE: u64 = 0x1b87_3593_cc9e_2d51;
/// Fingerprints are only trustworthy on texts that are much shorter than the prime.
const MAX_LENGTH: u64 = 1 << 40;

fn times(left: u64, right: u64) -> u64 {
    (left as u128 * right as u128 % PRIME as u128) as u64
}

/// What is known of a string: `power` is BASE to its length.
#[derive(Clone, Copy)]
struct Summary {
    length: u64,
    fingerprint: u64,
    power: u64,
}

impl Summary {
    const EMPTY: Summary = Summary { length: 0, fingerprint: 0, power: 1 };

    fn then(self, next: Summary) -> Summary {
        Summary {
            // An unused rule may be far longer than the text.
            length: self.length.saturating_add(next.length),
            fingerprint: (times(self.fingerprint, next.power) + next.fingerprint) % PRIME,
            power: times(self.power, next.power),
        }
    }
}

struct Rule {
    children: Option<(usize, usize)>,
    summary: Summary,
}

struct Slp(Vec<Rule>);

impl Slp {
    fn read(words: &[&str]) -> Slp {
        let mut rules: Vec<Rule> = Vec::new();
        let mut rest = &words[1..];
        while !rest.is_empty() {
            let first = number(rest[1]);
            if rest[0] == "t" {
                let summary = Summary { length: 1, fingerprint: first, power: BASE };
                rules.push(Rule { children: None, summary });
                rest = &rest[2..];
            } else {
                let (left, right) = (first as usize, number(rest[2]) as usize);
                let summary = rules[left].summary.then(rules[right].summary);
                rules.push(Rule { children: Some((left, right)), summary });
                rest = &rest[3..];
            }
        }
        Slp(rules)
    }

    fn length(&self) -> u64 {
        self.0.last().map_or(0, |start| start.summary.length)
    }

    /// The first `length` symbols, from one walk down from the start.
    fn prefix(&self, length: u64) -> Summary {
        let (mut prefix, mut rule) = (Summary::EMPTY, self.0.len() - 1);
        while prefix.length < length {
            let Rule { children, summary } = self.0[rule];
            match children {
                Some((left, right)) if prefix.length + summary.length > length => {
                    let head = self.0[left].summary;
                    if prefix.length + head.length > length {
                        rule = left;
                    } else {
                        prefix = prefix.then(head);
                        rule = right;
                    }
                }
                _ => prefix = prefix.then(summary),
            }
        }
        prefix
    }

    fn lce(&self, i: u64, j: u64) -> u64 {
        let (before_i, before_j) = (self.prefix(i), self.prefix(j));
        // Both sides are scaled by the same power of BASE, which saves a division.
        let scaled = |before: Summary, length: u64, other: Summary| {
            let through = self.prefix(before.length + length);
            let whole = times(through.fingerprint, before.power);
            let head = times(before.fingerprint, through.power);
            times((whole + PRIME - head) % PRIME, other.power)
        };
        let (mut low, mut high) = (0, self.length() - i.max(j));
        while low < high {
            // Doubling first keeps a short answer cheap.
            let middle = (2 * low + 1).min((low + high + 1) / 2);
            if scaled(before_i, middle, before_j) == scaled(before_j, middle, before_i) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        low
    }
}

fn number(word: &str) -> u64 {
    word.parse().expect("a number")
}

fn main() {
    let mut slp = Slp(Vec::new());
    // Rust flushes standard output at the end of each line.
    for line in io::stdin().lock().lines() {
        let line = line.expect("a request");
        let words: Vec<&str> = line.split_whitespace().collect();
        match words[0] {
            "hello" => println!("ok name=slp.rs slp length lce max-length={}", MAX_LENGTH),
            "slp" => {
                slp = Slp::read(&words[1..]);
                println!("ok");
            }
            "length" => println!("ok {}", slp.length()),
            "lce" => {
                let answer = |pair: &[&str]| slp.lce(number(pair[0]), number(pair[1])).to_string();
                println!("ok {}", words[2..].chunks(2).map(answer).collect::<Vec<_>>().join(" "));
            }
            _ => println!("unsupported"),
        }
    }
}
