package lookout.bus;

/** A publisher as the graph shows it. The graph does not tell depths. */
public record Endpoint(String type, boolean reliable, boolean latched) {}
