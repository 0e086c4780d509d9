//! What is written for boards that are more than a shape.
