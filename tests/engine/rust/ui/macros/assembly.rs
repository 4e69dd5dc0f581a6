//--- operands
// Inline assembly takes registers, constants and symbols as operands.
use std::arch::asm;
static S: u8 = 1;
fn f(a: u64, p: *const u8) -> u64 {
    let b: u64;
    let mut c = 1u32;
    let d: i32;
    unsafe {
        asm!("mov {0}, {1}", "add {0:e}, {n}", out(reg) b, in(reg) a, n = const 1 + 2, options(pure, nomem));
        asm!("inc {c:e} /* {{}} {} */", in(reg) p, c = inout(reg) c, in("ecx") 1, inlateout("eax") 1u32 => d, out("dl") _);
        asm!("call {} {}", sym f, sym S, lateout("rax") _, clobber_abi("C"));
    }
    b + c as u64 + d as u64
}
fn g() -> ! { unsafe { core::arch::asm!("ud2", options(noreturn)) } }
std::arch::global_asm!("{} {}", const 1, sym g, options(att_syntax));
//--- needs_unsafe
// Inline assembly is unsafe.
fn f() { std::arch::asm!("nop") } //~ E0133
//--- outputs_are_assignments
// An input is a use, and an output an assignment.
fn f(a: u32) {
    let b: u32;
    unsafe { std::arch::asm!("{}", in(reg) b) } //~ E0381
    unsafe { std::arch::asm!("{}", out(reg) a) } //~ E0384
}
//--- templates
// A template's placeholders and the operands must answer to each other.
use std::arch::asm;
unsafe fn f(a: u32) {
    asm!("{}"); //~ error
    asm!("{a}"); //~ error
    asm!("", in(reg) a); //~ error
    asm!("{:q}", in(reg) a); //~ error
    asm!("{", in("eax") a); //~ error
    asm!("{}", in("eax") a); //~ error
    asm!("{b} {}", b = in(reg) a, in(reg) a); //~ error
}
//--- registers
// An explicit register exists, is not reserved, is used once and has no name.
use std::arch::asm;
unsafe fn f(a: u32) {
    asm!("", in("eax") a, in("rax") a); //~ error
    asm!("", in("rsp") a); //~ error
    asm!("{}", in(any) a); //~ error
    asm!("", in("eax") a, out("eax") _); //~ error
    asm!("", b = in("eax") a); //~ error
}
//--- options
// The options of inline assembly must agree with each other and with the outputs.
use std::arch::asm;
unsafe fn f(mut a: u32) {
    asm!("", options(nomem, readonly)); //~ error
    asm!("{}", out(reg) a, options(pure)); //~ error
    asm!("", options(pure, nomem)); //~ error
    asm!("{}", out(reg) a, options(noreturn)); //~ error
    asm!("{}", out(reg) a, clobber_abi("C")); //~ error
    asm!("", options(fast)); //~ error
}
//--- types
// An operand's type must fit its register.
use std::arch::asm;
unsafe fn f(a: u8, b: String, mut c: u64) {
    asm!("{}", in(reg) a); //~ error
    asm!("{}", in(reg_byte) a);
    asm!("{}", in(reg) b); //~ error
    asm!("{}", in(reg) true); //~ error
    asm!("{}", inout(reg) 1u32 => c); //~ error
    asm!("{}", const 1.0); //~ error
}
//--- label_undecided
// A `label` operand is left undecided.
unsafe fn f() { std::arch::asm!("jmp {}", label {}) } //~ unsupported
//--- a-reference-goes-in-as-a-pointer
// A reference as an input is coerced to a pointer, and is not moved.
use std::arch::asm;
unsafe fn twice(p: &mut i32) { asm!("# {0} {1}", in(reg) p, in(reg) p); *p = 1; }
unsafe fn split(p: &mut i32) { let q: *mut i32; asm!("# {0}", inout(reg) p => q); *p = 1; }
//--- a-reference-cannot-come-out
// A reference cannot be an output.
unsafe fn both(mut p: &mut i32) { std::arch::asm!("# {0}", inout(reg) p); } //~ error
