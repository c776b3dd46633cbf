//! Where records are kept: bytes under keys, in the order of the keys.

use redb::{Database, ReadableDatabase, ReadableTable, TableDefinition};
use std::collections::BTreeMap;
use std::path::Path;

pub type Result<T> = std::result::Result<T, redb::Error>;

pub trait Store {
    fn get(&self, key: &str) -> Result<Option<Vec<u8>>>;
    /// Stores the record, or with `None` removes it.
    fn set(&mut self, key: &str, record: Option<&[u8]>) -> Result<()>;
    fn entries(&self) -> Result<Vec<(String, Vec<u8>)>>;
}

#[derive(Default)]
pub struct Memory(BTreeMap<String, Vec<u8>>);

impl Store for Memory {
    fn get(&self, key: &str) -> Result<Option<Vec<u8>>> {
        Ok(self.0.get(key).cloned())
    }

    fn set(&mut self, key: &str, record: Option<&[u8]>) -> Result<()> {
        match record {
            Some(record) => self.0.insert(key.to_owned(), record.to_vec()),
            None => self.0.remove(key),
        };
        Ok(())
    }

    fn entries(&self) -> Result<Vec<(String, Vec<u8>)>> {
        Ok(self.0.clone().into_iter().collect())
    }
}

const RECORDS: TableDefinition<&str, &[u8]> = TableDefinition::new("records");

pub struct Disk(Database);

impl Disk {
    pub fn open(path: &Path) -> Result<Self> {
        let database = Database::create(path)?;
        let transaction = database.begin_write()?;
        transaction.open_table(RECORDS)?;
        transaction.commit()?;
        Ok(Self(database))
    }
}

impl Store for Disk {
    fn get(&self, key: &str) -> Result<Option<Vec<u8>>> {
        Ok(self.0.begin_read()?.open_table(RECORDS)?.get(key)?.map(|record| record.value().to_vec()))
    }

    fn set(&mut self, key: &str, record: Option<&[u8]>) -> Result<()> {
        let transaction = self.0.begin_write()?;
        match record {
            Some(record) => drop(transaction.open_table(RECORDS)?.insert(key, record)?),
            None => drop(transaction.open_table(RECORDS)?.remove(key)?),
        }
        Ok(transaction.commit()?)
    }

    fn entries(&self) -> Result<Vec<(String, Vec<u8>)>> {
        let table = self.0.begin_read()?.open_table(RECORDS)?;
        let entries =
            table.iter()?.map(|entry| entry.map(|(key, record)| (key.value().to_owned(), record.value().to_vec())));
        Ok(entries.collect::<std::result::Result<_, _>>()?)
    }
}
