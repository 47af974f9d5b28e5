/** Microbenchmarks of the library, and the experiments of Ferrando and Malvone. */
package lookout.bench;
