// Package test holds the tests that use the public API alone.
package test
