"""Benchmarks of a real Home Assistant process, with the simulators in others."""
