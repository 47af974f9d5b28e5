// The rover's agent. It reads neither the camera nor the spectrometer: all that it
// knows of cuts and gamma is what the monitor concludes.
//
// Percepts  route(Barrels)       the barrels, in order
//           bay(Barrel)          whose bay the rover is in
//           verdict(Property, V) from the verdict topic
// Actions   drive_to(Place), look(B), look_again(B)      take time
//           pass(B), give_up(B), warn(B), retreat(B), finish(base)

// What the properties of config/rover.yaml mean for the mission.
judges_look(look_no_cut, cut).
judges_look(look_no_gamma, gamma).
guards_bays(psi1_no_cut, cut).
guards_bays(psi2_no_gamma, gamma).
heeds(P) :- judges_look(P, _) | guards_bays(P, _).

// These verdicts say that something may have been missed.
doubt(undefined).
doubt(maybe_violated).
doubt(maybe_satisfied).

most_looks(3).

known(B, Hazard) :- free_of(B, Hazard) | found(B, Hazard).
worth_another_look(B) :- missed(B, Hazard) & not known(B, Hazard).

/* The patrol. It starts once there is a route and a monitor. */

+route(_) <- !start.
+verdict(_, _) : not started <- !start.

@start[atomic]
+!start : route(Barrels) & verdict(_, _) & not started <- +started; !!patrol(Barrels).
+!start.

+!patrol([]) <- !go_home.
+!patrol([B | Rest])
   <- drive_to(B);
      +facing(B);
      look(B);
      !settle(B, 1);
      -facing(B);
      !patrol(Rest).

+!settle(B, Looks) : worth_another_look(B) & most_looks(Most) & Looks < Most
   <- .abolish(missed(B, _));
      look_again(B);
      !settle(B, Looks + 1).
+!settle(B, _) : free_of(B, cut) & free_of(B, gamma) & not found(B, _) <- pass(B).
+!settle(B, _) : known(B, cut) & known(B, gamma).
+!settle(B, _) <- give_up(B).

+!go_home <- drive_to(base); finish(base).

/* Verdicts become beliefs about barrels. */

+verdict(P, satisfied) : judges_look(P, Hazard) & facing(B) <- +free_of(B, Hazard).
+verdict(P, violated) : judges_look(P, Hazard) & facing(B) <- +found(B, Hazard).
+verdict(P, V) : judges_look(P, Hazard) & facing(B) & doubt(V) <- +missed(B, Hazard).
+verdict(P, violated) : guards_bays(P, Hazard) & bay(B) <- +found(B, Hazard).

/* Hazards. */

+found(B, cut) <- warn(B).

@abort[atomic]
+found(B, gamma) : not retreating
   <- +retreating;
      .drop_desire(patrol(_));
      .abolish(facing(_));
      retreat(B);
      !!go_home.
