fn main() {
    // ANCHOR: count
    // One bed for each crop.
    let beds = ["beans", "peas"].len();
    // ANCHOR_END: count
    assert_eq!(beds, 2);
}
