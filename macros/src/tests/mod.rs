mod robustness;
mod snapshots;
