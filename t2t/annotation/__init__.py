"""Getting trees and word links from text."""
