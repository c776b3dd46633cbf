//! `Serialize` for an error. The orphan rule keeps it in this crate.

use super::{Error, Path, Violation};
use serde_core::ser::{Serialize, SerializeStruct, Serializer};

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut out = serializer.serialize_struct("Error", 1)?;
        out.serialize_field("violations", self.violations())?;
        out.end()
    }
}

impl Serialize for Violation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut out = serializer.serialize_struct("Violation", 3)?;
        out.serialize_field("path", &self.path)?;
        out.serialize_field("code", self.code)?;
        out.serialize_field("message", self.message())?;
        out.end()
    }
}

impl Serialize for Path {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
