//! An impostor who asks again after a warning.
