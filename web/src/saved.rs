//! The designs that are saved in the browser, and their stored form.
