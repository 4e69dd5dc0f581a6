// Strings, iterators and collections.
use std::collections::*;
use std::hash::{DefaultHasher, Hash, Hasher};

#[derive(Debug, Hash, PartialEq, Eq, PartialOrd, Ord, Clone)]
enum Key { Number(u8), Name(String) }

fn main() {
    let text = " Grüße, 世界!\r\nsecond line ";
    println!("{:?}", (text.len(), text.trim().to_uppercase(), text.find('世'), text.lines().collect::<Vec<_>>()));
    println!("{:?}", text.char_indices().rev().filter(|(_, c)| !c.is_ascii()).collect::<Vec<_>>());
    println!("{:?}", (text.rsplitn(3, char::is_whitespace).collect::<Vec<_>>(), "ab".split("").count(), text.split_once(", ")));
    println!("{:?}", (text.replace(['e', 'n'], "_"), "xxaxx".trim_matches('x'), ["a", "b"].join("-"), [[1], [2]].concat()));
    let mut string = String::with_capacity(2);
    for c in "añb".chars() { string.insert(0, c); print!("{} ", string.capacity()) }
    println!("{:?} {string}", string.remove(1));

    let lazy = (1..).map(|n| { print!("<{n}>"); n * n }).skip(1).step_by(2).take_while(|&n| n < 40);
    println!("{:?}", lazy.zip("abc".chars().cycle()).flat_map(|(n, c)| [(c, n); 2]).collect::<Vec<_>>());
    let (even, odd): (Vec<i32>, VecDeque<i32>) = ((0..9).rev().step_by(2).collect(), (0..9).step_by(4).rev().collect());
    println!("{even:?} {odd:?} {:?} {:?}", even.iter().max_by_key(|n| *n % 4), even.iter().min_by_key(|n| *n % 4));
    println!("{:?}", (even.chunks(2).last(), even.windows(4).count(), [1, 1, 1].binary_search(&1), even.iter().rposition(|&n| n > 3)));
    println!("{:?}", (["1", "x"].iter().map(|s| s.parse::<u8>().ok()).sum::<Option<u8>>(), (1..=20u64).product::<u64>()));
    let mut pairs: Vec<_> = (0..30).map(|n| (n * 7 % 5, n)).collect();
    pairs.sort_by_key(|pair| std::cmp::Reverse(pair.0));
    pairs.dedup_by_key(|pair| pair.0);
    let mut grown = Vec::new();
    println!("{pairs:?} {:?}", (0..9u32).map(|n| { grown.push(n); grown.capacity() }).collect::<BTreeSet<_>>());

    let mut counts = HashMap::new();
    for word in "a b a 1 1 a".split(' ') {
        *counts.entry(word.parse().map_or_else(|_| Key::Name(word.into()), Key::Number)).or_insert(0) += 1;
    }
    counts.retain(|_, count| *count > 1);
    let sorted: BTreeMap<_, _> = counts.clone().into_iter().collect();
    println!("{sorted:?} {} {:?}", counts[&Key::Number(1)], sorted.range(Key::Number(2)..).next());
    let names: HashSet<String> = ["x", "y"].map(String::from).into();
    println!("{} {:?}", names.contains("x"), &BTreeSet::from([1, 2]) ^ &BTreeSet::from([2, 3]));
    let mut hasher = DefaultHasher::new();
    (Key::Name("longer than a word".into()), [1u16, 2], 'x').hash(&mut hasher);
    println!("{}", hasher.finish());
    println!("{:?}", [size_of::<Key>(), size_of::<Option<Option<bool>>>(), size_of::<(u8, u32, u8)>(), size_of::<Result<u32, u8>>(), size_of::<Option<&str>>()]);
}
