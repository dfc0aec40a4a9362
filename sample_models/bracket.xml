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
</model>
