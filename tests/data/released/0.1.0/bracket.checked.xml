<?xml version="1.0" encoding="UTF-8"?>
<!-- A cantilever bracket on an end plate, with a hanger plate under its tip. Units: mm, kN, kNm. -->
<model xmlns="urn:weldrules:model:1" name="Bracket">
  <nodes>
    <node id="wall" x="0" y="0" z="0"/>
    <node id="tip" x="800" y="0" z="0"/>
  </nodes>
  <members>
    <member id="arm" start="wall" end="tip" section="IPE 240" grade="S355J2"/>
  </members>
  <plates>
    <plate id="end-plate" thickness="20" grade="S355J2"/>
    <plate id="tip-plate" thickness="15" grade="S355J2"/>
    <plate id="hanger" thickness="10" grade="S355J2"/>
  </plates>
  <welds>
    <weld id="arm-root" type="fillet" joins="arm end-plate" at="wall" throat="5" web_throat="4"/>
    <weld id="arm-tip" type="fillet" joins="arm tip-plate" at="tip" throat="4"/>
    <weld id="hanger-lap" type="fillet" joins="hanger tip-plate" joint="lap" length="80" sides="2" throat="4"/>
  </welds>
  <loadings>
    <loading id="G" kind="case"/>
    <loading id="Q" kind="case"/>
    <loading id="ULS" kind="uls">
      <term loading="G" factor="1.35"/>
      <term loading="Q" factor="1.5"/>
    </loading>
  </loadings>
  <forces>
    <force member="arm" at="wall" loading="G" Vz="-25" My="20"/>
    <force member="arm" at="wall" loading="Q" Vz="-35" My="28"/>
    <force member="arm" at="tip" loading="G" Vz="-25"/>
    <force member="arm" at="tip" loading="Q" Vz="-35"/>
    <force weld="hanger-lap" loading="G" Vz="-25"/>
    <force weld="hanger-lap" loading="Q" Vz="-35"/>
  </forces>
  <wr:results xmlns:wr="urn:weldrules:results:1" verdict="pass" version="0.1.0">
    <wr:item kind="weld" id="arm-root" status="pass" utilisation="0.838612" governing="fillet.strength">
      <wr:result rule="brittle.lamellar" part="end-plate" role="code" status="pass" message="Z_Ed = 4: no Z class is needed">
        <wr:answer name="z_class" value="none"/>
        <wr:assumption>The weld is not in a corner joint; if it is, state weld_shape = "corner"</wr:assumption>
      </wr:result>
      <wr:result rule="fatigue.nominal" role="code" status="info" message="Provisional category 80 as cruciform_toe (row 8.5-1a), 36* as cruciform_root (row 8.5-3a): classified, not verified">
        <wr:answer name="category" value="80"/>
        <wr:answer name="root_category" value="36"/>
        <wr:answer name="provisional" value="True"/>
        <wr:note>Category 80 (row 8.5-1a) needs: ndt = true, misalignment_ratio at most 0.15</wr:note>
      </wr:result>
      <wr:result rule="fillet.detailing" role="code" status="pass" message="Throat and length meet the minimums"/>
      <wr:result rule="fillet.full-strength" part="top flange" role="advisory" status="info" utilisation="1.1296" message="Not full strength: that needs a = 5.7 mm">
        <wr:answer name="required_throat" value="5.64802"/>
      </wr:result>
      <wr:result rule="fillet.strength" role="code" status="pass" utilisation="0.838612" loading="ULS" message="Directional method">
        <wr:answer name="required_throat" value="4.19306"/>
        <wr:assumption>The support is stiff, so the weld shares the load elastically</wr:assumption>
      </wr:result>
      <wr:result rule="mixed.kleiner" role="advisory" status="not-covered" message="Kleiner's factors are for side welds; with stress across the weld see mixed.rasche">
        <wr:assumption>As in Kleiner's tests: single-pass welds under static load at room temperature</wr:assumption>
        <wr:note>Outside the tested sizes, which were plates up to 15 mm, welds 70 to 100 mm long</wr:note>
        <wr:note>Kleiner's own 52 tests alone need higher factors: 0.86, 1.06 and 1.25 for classes 46, 69 and 89</wr:note>
      </wr:result>
      <wr:result rule="mixed.matching" role="code" status="pass" message="G46 overmatches S355J2. Both parts have f_u = 490 MPa">
        <wr:answer name="filler_class" value="35"/>
        <wr:assumption>The filler's elongation and Charpy value are at least those of the parts</wr:assumption>
      </wr:result>
      <wr:result rule="mixed.rasche" role="advisory" status="pass" utilisation="0.746329" loading="ULS" message="Directional method: with G46 a = 3.73 mm is needed, by the code 4.19 mm">
        <wr:answer name="required_throat" value="3.73164"/>
        <wr:answer name="code_throat" value="4.19306"/>
        <wr:assumption>As in Kleiner's tests: single-pass welds under static load at room temperature</wr:assumption>
        <wr:assumption>The support is stiff, so the weld shares the load elastically</wr:assumption>
        <wr:note>Outside the tested sizes, which were plates up to 15 mm, welds 70 to 100 mm long</wr:note>
        <wr:note>As a tendency only, robot welds reached 1.06 times this resistance, hand-guided 0.89</wr:note>
      </wr:result>
    </wr:item>
    <wr:item kind="weld" id="arm-tip" status="pass" utilisation="0.225175" governing="fillet.strength">
      <wr:result rule="brittle.lamellar" part="tip-plate" role="code" status="pass" message="Z_Ed = 4: no Z class is needed">
        <wr:answer name="z_class" value="none"/>
        <wr:assumption>The weld is not in a corner joint; if it is, state weld_shape = "corner"</wr:assumption>
      </wr:result>
      <wr:result rule="fatigue.nominal" role="code" status="info" message="Provisional category 80 as cruciform_toe (row 8.5-1a), 36* as cruciform_root (row 8.5-3a): classified, not verified">
        <wr:answer name="category" value="80"/>
        <wr:answer name="root_category" value="36"/>
        <wr:answer name="provisional" value="True"/>
        <wr:note>Category 80 (row 8.5-1a) needs: ndt = true, misalignment_ratio at most 0.15</wr:note>
      </wr:result>
      <wr:result rule="fillet.detailing" role="code" status="pass" message="Throat and length meet the minimums"/>
      <wr:result rule="fillet.full-strength" part="top flange" role="advisory" status="info" utilisation="1.412" message="Not full strength: that needs a = 5.7 mm">
        <wr:answer name="required_throat" value="5.64802"/>
      </wr:result>
      <wr:result rule="fillet.strength" role="code" status="pass" utilisation="0.225175" loading="ULS" message="Directional method">
        <wr:answer name="required_throat" value="0.900698"/>
        <wr:assumption>The support is stiff, so the weld shares the load elastically</wr:assumption>
        <wr:note>Strength asks for less than the smallest throat allowed, 3 mm</wr:note>
      </wr:result>
      <wr:result rule="mixed.kleiner" role="advisory" status="not-covered" message="Kleiner's factors are for side welds; with stress across the weld see mixed.rasche">
        <wr:assumption>As in Kleiner's tests: single-pass welds under static load at room temperature</wr:assumption>
        <wr:note>Outside the tested sizes, which were welds 70 to 100 mm long</wr:note>
        <wr:note>Kleiner's own 52 tests alone need higher factors: 0.86, 1.06 and 1.25 for classes 46, 69 and 89</wr:note>
      </wr:result>
      <wr:result rule="mixed.matching" role="code" status="pass" message="G46 overmatches S355J2. Both parts have f_u = 490 MPa">
        <wr:answer name="filler_class" value="35"/>
        <wr:assumption>The filler's elongation and Charpy value are at least those of the parts</wr:assumption>
      </wr:result>
      <wr:result rule="mixed.rasche" role="advisory" status="pass" utilisation="0.200396" loading="ULS" message="Directional method: with G46 a = 0.80 mm is needed, by the code 0.90 mm">
        <wr:answer name="required_throat" value="0.801583"/>
        <wr:answer name="code_throat" value="0.900698"/>
        <wr:assumption>As in Kleiner's tests: single-pass welds under static load at room temperature</wr:assumption>
        <wr:assumption>The support is stiff, so the weld shares the load elastically</wr:assumption>
        <wr:note>Outside the tested sizes, which were welds 70 to 100 mm long</wr:note>
        <wr:note>As a tendency only, robot welds reached 1.06 times this resistance, hand-guided 0.89</wr:note>
        <wr:note>Strength asks for less than the smallest throat allowed, 3 mm</wr:note>
      </wr:result>
    </wr:item>
    <wr:item kind="member" id="arm" status="pass" utilisation="0.196" governing="brittle.thickness">
      <wr:result rule="brittle.thickness" part="top flange" role="code" status="pass" utilisation="0.196" message="t = 9.8 mm, at most 50 mm for S355J2 at T_Ed = -20 C; the lowest subgrade that passes is JR">
        <wr:answer name="subgrade" value="JR"/>
        <wr:answer name="coldest_temperature" value="-50"/>
        <wr:assumption>There is no impact load; if there is, state strain_rate</wr:assumption>
        <wr:assumption>A plate or open section is not bent cold; if it is, state bend_radius</wr:assumption>
        <wr:assumption>sigma_Ed = 0.75 fy(t), as no stress in the frequent combination is known</wr:assumption>
      </wr:result>
    </wr:item>
    <wr:item kind="plate" id="end-plate" status="pass" utilisation="0.4" governing="brittle.thickness">
      <wr:result rule="brittle.thickness" role="code" status="pass" utilisation="0.4" message="t = 20 mm, at most 50 mm for S355J2 at T_Ed = -20 C; the lowest subgrade that passes is JR">
        <wr:answer name="subgrade" value="JR"/>
        <wr:answer name="coldest_temperature" value="-50"/>
        <wr:assumption>There is no impact load; if there is, state strain_rate</wr:assumption>
        <wr:assumption>A plate or open section is not bent cold; if it is, state bend_radius</wr:assumption>
        <wr:assumption>sigma_Ed = 0.75 fy(t), as no stress in the frequent combination is known</wr:assumption>
      </wr:result>
      <wr:result rule="brittle.volz" role="advisory" status="info" message="Strain capacity 0.18 at M = 1, against about 0.10 at the code's limits; a strain of 0.06 cracks at M = 1.73">
        <wr:answer name="strain_capacity" value="0.178464"/>
        <wr:answer name="critical_triaxiality" value="1.7267"/>
        <wr:assumption>ReH is nominal in Volz's criterion; stronger steel has less strain capacity</wr:assumption>
        <wr:assumption>There is no impact load; if there is, state strain_rate</wr:assumption>
        <wr:assumption>A plate or open section is not bent cold; if it is, state bend_radius</wr:assumption>
      </wr:result>
    </wr:item>
    <wr:item kind="plate" id="hanger" status="pass" utilisation="0.2" governing="brittle.thickness">
      <wr:result rule="brittle.thickness" role="code" status="pass" utilisation="0.2" message="t = 10 mm, at most 50 mm for S355J2 at T_Ed = -20 C; the lowest subgrade that passes is JR">
        <wr:answer name="subgrade" value="JR"/>
        <wr:answer name="coldest_temperature" value="-50"/>
        <wr:assumption>There is no impact load; if there is, state strain_rate</wr:assumption>
        <wr:assumption>A plate or open section is not bent cold; if it is, state bend_radius</wr:assumption>
        <wr:assumption>sigma_Ed = 0.75 fy(t), as no stress in the frequent combination is known</wr:assumption>
      </wr:result>
      <wr:result rule="brittle.volz" role="advisory" status="info" message="Strain capacity 0.23 at M = 1, against about 0.10 at the code's limits; a strain of 0.03 cracks at M = 2.35">
        <wr:answer name="strain_capacity" value="0.226617"/>
        <wr:answer name="critical_triaxiality" value="2.34804"/>
        <wr:assumption>ReH is nominal in Volz's criterion; stronger steel has less strain capacity</wr:assumption>
        <wr:assumption>There is no impact load; if there is, state strain_rate</wr:assumption>
        <wr:assumption>A plate or open section is not bent cold; if it is, state bend_radius</wr:assumption>
      </wr:result>
    </wr:item>
    <wr:item kind="plate" id="tip-plate" status="pass" utilisation="0.3" governing="brittle.thickness">
      <wr:result rule="brittle.thickness" role="code" status="pass" utilisation="0.3" message="t = 15 mm, at most 50 mm for S355J2 at T_Ed = -20 C; the lowest subgrade that passes is JR">
        <wr:answer name="subgrade" value="JR"/>
        <wr:answer name="coldest_temperature" value="-50"/>
        <wr:assumption>There is no impact load; if there is, state strain_rate</wr:assumption>
        <wr:assumption>A plate or open section is not bent cold; if it is, state bend_radius</wr:assumption>
        <wr:assumption>sigma_Ed = 0.75 fy(t), as no stress in the frequent combination is known</wr:assumption>
      </wr:result>
      <wr:result rule="brittle.volz" role="advisory" status="info" message="Strain capacity 0.20 at M = 1, against about 0.10 at the code's limits; a strain of 0.06 cracks at M = 1.81">
        <wr:answer name="strain_capacity" value="0.201209"/>
        <wr:answer name="critical_triaxiality" value="1.80667"/>
        <wr:assumption>ReH is nominal in Volz's criterion; stronger steel has less strain capacity</wr:assumption>
        <wr:assumption>There is no impact load; if there is, state strain_rate</wr:assumption>
        <wr:assumption>A plate or open section is not bent cold; if it is, state bend_radius</wr:assumption>
      </wr:result>
    </wr:item>
    <wr:item kind="weld" id="hanger-lap" status="pass" utilisation="0.595462" governing="fillet.strength">
      <wr:result rule="fatigue.nominal" role="code" status="info" message="Provisional category 45* as lap_cover (row 8.5-5), 71 as lap_main (row 8.5-4b), 36* as cruciform_root (row 8.5-3a): classified, not verified">
        <wr:answer name="category" value="45"/>
        <wr:answer name="root_category" value="36"/>
        <wr:answer name="provisional" value="True"/>
        <wr:note>Category 45* (row 8.5-5) needs: weld_end_edge_distance above 10</wr:note>
      </wr:result>
      <wr:result rule="fillet.detailing" role="code" status="pass" message="Throat and length meet the minimums">
        <wr:assumption>The ends are not full size: each loses one throat of length</wr:assumption>
      </wr:result>
      <wr:result rule="fillet.strength" role="code" status="pass" utilisation="0.595462" loading="ULS" message="Directional method">
        <wr:answer name="required_throat" value="2.2728"/>
        <wr:assumption>The support is stiff, so the weld shares the load elastically</wr:assumption>
        <wr:assumption>The ends are not full size: each loses one throat of length</wr:assumption>
        <wr:note>Strength asks for less than the smallest throat allowed, 3 mm</wr:note>
      </wr:result>
      <wr:result rule="mixed.deformation" role="advisory" status="info" message="Slip capacity about 0.41 mm at 203 kN, as a lower bound">
        <wr:answer name="slip_at_yield" value="0.0234264"/>
        <wr:answer name="slip_capacity" value="0.414889"/>
        <wr:assumption>As in Kleiner's tests: single-pass welds under static load at room temperature</wr:assumption>
        <wr:assumption>The ends are not full size: each loses one throat of length</wr:assumption>
        <wr:assumption>In Kleiner's formulas F is the force on both welds and l_eff the length of one</wr:assumption>
        <wr:note>A lower bound on capacity, not a movement to expect: never use it as a stiffness or a deflection</wr:note>
        <wr:note>An estimate, checked for one length and one throat; the tests scatter by 19 to 30 % about it</wr:note>
        <wr:note>K_pl is 1450 MPa, as the tests give; the 1140 that Kleiner prints would give 27 % more slip</wr:note>
      </wr:result>
      <wr:result rule="mixed.kleiner" role="advisory" status="pass" utilisation="0.511232" loading="ULS" message="Directional method: with G46 a = 1.93 mm is needed, by the code 2.27 mm">
        <wr:answer name="required_throat" value="1.93394"/>
        <wr:answer name="code_throat" value="2.2728"/>
        <wr:assumption>As in Kleiner's tests: single-pass welds under static load at room temperature</wr:assumption>
        <wr:assumption>The ends are not full size: each loses one throat of length</wr:assumption>
        <wr:assumption>The support is stiff, so the weld shares the load elastically</wr:assumption>
        <wr:note>Kleiner's own 52 tests alone need higher factors: 0.86, 1.06 and 1.25 for classes 46, 69 and 89</wr:note>
        <wr:note>Strength asks for less than the smallest throat allowed, 3 mm</wr:note>
      </wr:result>
      <wr:result rule="mixed.matching" role="code" status="pass" message="G46 overmatches S355J2. Both parts have f_u = 490 MPa">
        <wr:answer name="filler_class" value="35"/>
        <wr:assumption>The filler's elongation and Charpy value are at least those of the parts</wr:assumption>
      </wr:result>
      <wr:result rule="mixed.rasche" role="advisory" status="pass" utilisation="0.529935" loading="ULS" message="Directional method: with G46 a = 2.01 mm is needed, by the code 2.27 mm">
        <wr:answer name="required_throat" value="2.00863"/>
        <wr:answer name="code_throat" value="2.2728"/>
        <wr:assumption>As in Kleiner's tests: single-pass welds under static load at room temperature</wr:assumption>
        <wr:assumption>The support is stiff, so the weld shares the load elastically</wr:assumption>
        <wr:assumption>The ends are not full size: each loses one throat of length</wr:assumption>
        <wr:note>As a tendency only, robot welds reached 1.06 times this resistance, hand-guided 0.89</wr:note>
        <wr:note>Strength asks for less than the smallest throat allowed, 3 mm</wr:note>
      </wr:result>
    </wr:item>
  </wr:results>
</model>
