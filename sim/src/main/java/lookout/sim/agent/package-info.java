/** The BDI agent that carries out the mission, in AgentSpeak on an embedded Jason. */
package lookout.sim.agent;
