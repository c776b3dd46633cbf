pub enum Reading<T> {
    Absent,
    Exact(T),
    Estimate { mean: f64, #[value(ignore)] source: String },
}
