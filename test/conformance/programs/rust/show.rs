// `show!(id, value)` prints a number, `bool`, `char` or `&str`, and nothing for a value of any other type.
pub struct Probe<T>(pub T);
pub trait Scalar {
    fn show(&self, id: usize);
}
pub trait Other {
    fn show(&self, _: usize) {}
}
impl<T> Other for &Probe<T> {}

macro_rules! scalars {
    ($kind:literal: $($type:ty),*) => {$(
        impl Scalar for Probe<$type> {
            fn show(&self, id: usize) {
                println!("{id} {} {:?}", $kind, self.0.to_string().as_bytes());
            }
        }
    )*};
}
scalars!("text": u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, bool, char, &str);
scalars!("f32": f32);
scalars!("f64": f64);

macro_rules! show {
    ($id:expr, $value:expr) => {
        (&Probe($value)).show($id)
    };
}
