"""Programs far past what a page holds. Each is (language, source)."""


def doubling_aliases(first, line):
    return first + "".join(line.format(n=n, previous=n - 1) for n in range(1, 60))


def in_rust(body):
    return "rust", f"fn f() {{ {body} }}"


def in_pony(body):
    return "pony", f"primitive P\n  fun f(b: Bool) =>\n    {body}\n"


PAST_A_LIMIT = {
    "rust size": ("rust", "// filler\n" * 50_000),
    "rust brackets": in_rust("(" * 5000 + ")" * 5000),
    "rust prefixes": in_rust("let _ = " + "!" * 20_000 + "true;"),
    "rust sum": in_rust("let _ = 1" + " + 1" * 20_000 + ";"),
    "rust calls": in_rust("let _ = 1u8" + ".clone()" * 20_000 + ";"),
    "rust branches": in_rust("if true {}" + " else if true {}" * 10_000),
    "rust closures": in_rust("let _ = " + "|| " * 5000 + "1;"),
    "rust generics": ("rust", "type T = " + "Box<" * 5000 + "u8" + ">" * 5000 + ";"),
    "rust macro growth": ("rust", "macro_rules! m { ($($t:tt)*) => { m!{$($t)* $($t)*} } }\nm!{x}"),
    "rust alias growth": (
        "rust",
        doubling_aliases("type T0 = u8;", "type T{n} = (T{previous}, T{previous});") + "fn f(t: T59) -> T59 { t }",
    ),
    "rust inferred growth": in_rust(doubling_aliases("let v0 = 1;", "let v{n} = (v{previous}, v{previous});")),
    "rust iterator chains": in_rust("let _: u32 = (0..9).map(|n| n + 1).filter(|n| *n > 1).sum();\n" * 2000),
    "rust endless constant": ("rust", "const N: usize = loop {};\nstatic A: [u8; N] = [0; N];"),
    "pony size": ("pony", "// filler\n" * 50_000),
    "pony brackets": in_pony("(" * 5000 + "None" + ")" * 5000),
    "pony prefixes": in_pony("not " * 20_000 + "b"),
    "pony chain": in_pony("b" + " and b" * 20_000),
    "pony calls": in_pony("b" + ".op_not()" * 20_000),
    "pony generics": ("pony", "type T is " + "Array[" * 5000 + "U8" + "]" * 5000),
    "pony alias growth": (
        "pony",
        doubling_aliases("type T0 is U8\n", "type T{n} is (T{previous}, T{previous})\n")
        + "primitive P\n  fun f(t: T59): T59 => t\n",
    ),
}

CYCLIC = {
    "rust aliases": ("rust", "type A = B;\ntype B = A;\nfn f(_: A) {}"),
    "rust traits": ("rust", "trait A: B {}\ntrait B: A {}\nfn f<T: A>(_: T) {}"),
    "rust macro": ("rust", "macro_rules! m { () => { m!(); } }\nm!();"),
    "rust impls": ("rust", "trait A {}\nimpl<T> A for T where Box<T>: A {}\nfn g<T: A>() {}\nfn f() { g::<u8>() }"),
    "rust expanding drop": ("rust", "struct W<T>(T, Option<Box<W<(T, T)>>>);\nfn f(_: W<String>) {}"),
    "pony aliases": ("pony", "type A is B\ntype B is A\n"),
    "pony traits": ("pony", "trait A is B\ntrait B is A\n"),
}
