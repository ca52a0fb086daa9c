mod calls;
mod values;
