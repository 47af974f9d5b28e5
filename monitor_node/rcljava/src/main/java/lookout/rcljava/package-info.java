/** The bus on rcljava, the client library of ros2_java. */
package lookout.rcljava;
