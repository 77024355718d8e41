//! The WDC 65C02.
