/** The spec file, read into immutable records that remember where each part was written. */
package lookout.spec;
