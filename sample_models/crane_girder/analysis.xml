<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by sample_models/make.py, with forces from PyNite. Units: mm, kN, kNm. -->
<model xmlns="urn:weldrules:model:1" name="Crane girder">
  <nodes>
    <node id="N0" x="0" y="0" z="0"/>
    <node id="N1" x="1500" y="0" z="0"/>
    <node id="N2" x="3000" y="0" z="0"/>
    <node id="N3" x="4500" y="0" z="0"/>
    <node id="N4" x="6000" y="0" z="0"/>
    <node id="N5" x="7500" y="0" z="0"/>
    <node id="N6" x="9000" y="0" z="0"/>
    <node id="N7" x="10500" y="0" z="0"/>
    <node id="N8" x="12000" y="0" z="0"/>
    <node id="top" x="12000" y="0" z="4000"/>
  </nodes>
  <members>
    <member id="G1" start="N0" end="N1" section="I 900x300x12x25" grade="S355"/>
    <member id="G2" start="N1" end="N2" section="I 900x300x12x25" grade="S355"/>
    <member id="G3" start="N2" end="N3" section="I 900x300x12x25" grade="S355"/>
    <member id="G4" start="N3" end="N4" section="I 900x300x12x25" grade="S355"/>
    <member id="G5" start="N4" end="N5" section="I 900x300x12x25" grade="S355"/>
    <member id="G6" start="N5" end="N6" section="I 900x300x12x25" grade="S355"/>
    <member id="G7" start="N6" end="N7" section="I 900x300x12x25" grade="S355"/>
    <member id="G8" start="N7" end="N8" section="I 900x300x12x25" grade="S355"/>
    <member id="H" start="N8" end="top" section="CHS 219.1x11" grade="S355"/>
  </members>
  <loadings>
    <loading id="G" kind="case"/>
    <loading id="Q1" kind="case"/>
    <loading id="Q2" kind="case"/>
    <loading id="Q3" kind="case"/>
    <loading id="Q4" kind="case"/>
    <loading id="Q5" kind="case"/>
    <loading id="Q6" kind="case"/>
    <loading id="Q7" kind="case"/>
    <loading id="Q8" kind="case"/>
    <loading id="ULS1" kind="uls"><term loading="G" factor="1.35"/><term loading="Q1" factor="1.5"/></loading>
    <loading id="F1" kind="fatigue"><term loading="Q1" factor="1"/></loading>
    <loading id="ULS2" kind="uls"><term loading="G" factor="1.35"/><term loading="Q2" factor="1.5"/></loading>
    <loading id="F2" kind="fatigue"><term loading="Q2" factor="1"/></loading>
    <loading id="ULS3" kind="uls"><term loading="G" factor="1.35"/><term loading="Q3" factor="1.5"/></loading>
    <loading id="F3" kind="fatigue"><term loading="Q3" factor="1"/></loading>
    <loading id="ULS4" kind="uls"><term loading="G" factor="1.35"/><term loading="Q4" factor="1.5"/></loading>
    <loading id="F4" kind="fatigue"><term loading="Q4" factor="1"/></loading>
    <loading id="ULS5" kind="uls"><term loading="G" factor="1.35"/><term loading="Q5" factor="1.5"/></loading>
    <loading id="F5" kind="fatigue"><term loading="Q5" factor="1"/></loading>
    <loading id="ULS6" kind="uls"><term loading="G" factor="1.35"/><term loading="Q6" factor="1.5"/></loading>
    <loading id="F6" kind="fatigue"><term loading="Q6" factor="1"/></loading>
    <loading id="ULS7" kind="uls"><term loading="G" factor="1.35"/><term loading="Q7" factor="1.5"/></loading>
    <loading id="F7" kind="fatigue"><term loading="Q7" factor="1"/></loading>
    <loading id="ULS8" kind="uls"><term loading="G" factor="1.35"/><term loading="Q8" factor="1.5"/></loading>
    <loading id="F8" kind="fatigue"><term loading="Q8" factor="1"/></loading>
  </loadings>
  <forces>
    <force member="G1" x="0" loading="G" Vz="-30"/>
    <force member="G1" x="750" loading="G" Vz="-26.25" My="-21.094"/>
    <force member="G1" x="1500" loading="G" Vz="-22.5" My="-39.375"/>
    <force member="G1" x="0" loading="Q1" Vz="-166.25"/>
    <force member="G1" x="750" loading="Q1" Vz="-166.25" My="-124.687"/>
    <force member="G1" x="1500" loading="Q1" Vz="-166.25" My="-249.375"/>
    <force member="G1" x="0" loading="Q2" Vz="-142.5"/>
    <force member="G1" x="750" loading="Q2" Vz="-142.5" My="-106.875"/>
    <force member="G1" x="1500" loading="Q2" Vz="-142.5" My="-213.75"/>
    <force member="G1" x="0" loading="Q3" Vz="-118.75"/>
    <force member="G1" x="750" loading="Q3" Vz="-118.75" My="-89.063"/>
    <force member="G1" x="1500" loading="Q3" Vz="-118.75" My="-178.125"/>
    <force member="G1" x="0" loading="Q4" Vz="-95"/>
    <force member="G1" x="750" loading="Q4" Vz="-95" My="-71.25"/>
    <force member="G1" x="1500" loading="Q4" Vz="-95" My="-142.5"/>
    <force member="G1" x="0" loading="Q5" Vz="-71.25"/>
    <force member="G1" x="750" loading="Q5" Vz="-71.25" My="-53.437"/>
    <force member="G1" x="1500" loading="Q5" Vz="-71.25" My="-106.875"/>
    <force member="G1" x="0" loading="Q6" Vz="-47.5"/>
    <force member="G1" x="750" loading="Q6" Vz="-47.5" My="-35.625"/>
    <force member="G1" x="1500" loading="Q6" Vz="-47.5" My="-71.25"/>
    <force member="G1" x="0" loading="Q7" Vz="-23.75"/>
    <force member="G1" x="750" loading="Q7" Vz="-23.75" My="-17.812"/>
    <force member="G1" x="1500" loading="Q7" Vz="-23.75" My="-35.625"/>
    <force member="G1" x="0" loading="Q8"/>
    <force member="G1" x="750" loading="Q8"/>
    <force member="G1" x="1500" loading="Q8"/>
    <force member="G2" x="0" loading="G" Vz="-22.5" My="-39.375"/>
    <force member="G2" x="750" loading="G" Vz="-18.75" My="-54.844"/>
    <force member="G2" x="1500" loading="G" Vz="-15" My="-67.5"/>
    <force member="G2" x="0" loading="Q1" Vz="23.75" My="-249.375"/>
    <force member="G2" x="750" loading="Q1" Vz="23.75" My="-231.562"/>
    <force member="G2" x="1500" loading="Q1" Vz="23.75" My="-213.75"/>
    <force member="G2" x="0" loading="Q2" Vz="-142.5" My="-213.75"/>
    <force member="G2" x="750" loading="Q2" Vz="-142.5" My="-320.625"/>
    <force member="G2" x="1500" loading="Q2" Vz="-142.5" My="-427.5"/>
    <force member="G2" x="0" loading="Q3" Vz="-118.75" My="-178.125"/>
    <force member="G2" x="750" loading="Q3" Vz="-118.75" My="-267.187"/>
    <force member="G2" x="1500" loading="Q3" Vz="-118.75" My="-356.25"/>
    <force member="G2" x="0" loading="Q4" Vz="-95" My="-142.5"/>
    <force member="G2" x="750" loading="Q4" Vz="-95" My="-213.75"/>
    <force member="G2" x="1500" loading="Q4" Vz="-95" My="-285"/>
    <force member="G2" x="0" loading="Q5" Vz="-71.25" My="-106.875"/>
    <force member="G2" x="750" loading="Q5" Vz="-71.25" My="-160.312"/>
    <force member="G2" x="1500" loading="Q5" Vz="-71.25" My="-213.75"/>
    <force member="G2" x="0" loading="Q6" Vz="-47.5" My="-71.25"/>
    <force member="G2" x="750" loading="Q6" Vz="-47.5" My="-106.875"/>
    <force member="G2" x="1500" loading="Q6" Vz="-47.5" My="-142.5"/>
    <force member="G2" x="0" loading="Q7" Vz="-23.75" My="-35.625"/>
    <force member="G2" x="750" loading="Q7" Vz="-23.75" My="-53.437"/>
    <force member="G2" x="1500" loading="Q7" Vz="-23.75" My="-71.25"/>
    <force member="G2" x="0" loading="Q8"/>
    <force member="G2" x="750" loading="Q8"/>
    <force member="G2" x="1500" loading="Q8"/>
    <force member="G3" x="0" loading="G" Vz="-15" My="-67.5"/>
    <force member="G3" x="750" loading="G" Vz="-11.25" My="-77.344"/>
    <force member="G3" x="1500" loading="G" Vz="-7.5" My="-84.375"/>
    <force member="G3" x="0" loading="Q1" Vz="23.75" My="-213.75"/>
    <force member="G3" x="750" loading="Q1" Vz="23.75" My="-195.937"/>
    <force member="G3" x="1500" loading="Q1" Vz="23.75" My="-178.125"/>
    <force member="G3" x="0" loading="Q2" Vz="47.5" My="-427.5"/>
    <force member="G3" x="750" loading="Q2" Vz="47.5" My="-391.875"/>
    <force member="G3" x="1500" loading="Q2" Vz="47.5" My="-356.25"/>
    <force member="G3" x="0" loading="Q3" Vz="-118.75" My="-356.25"/>
    <force member="G3" x="750" loading="Q3" Vz="-118.75" My="-445.312"/>
    <force member="G3" x="1500" loading="Q3" Vz="-118.75" My="-534.375"/>
    <force member="G3" x="0" loading="Q4" Vz="-95" My="-285"/>
    <force member="G3" x="750" loading="Q4" Vz="-95" My="-356.25"/>
    <force member="G3" x="1500" loading="Q4" Vz="-95" My="-427.5"/>
    <force member="G3" x="0" loading="Q5" Vz="-71.25" My="-213.75"/>
    <force member="G3" x="750" loading="Q5" Vz="-71.25" My="-267.187"/>
    <force member="G3" x="1500" loading="Q5" Vz="-71.25" My="-320.625"/>
    <force member="G3" x="0" loading="Q6" Vz="-47.5" My="-142.5"/>
    <force member="G3" x="750" loading="Q6" Vz="-47.5" My="-178.125"/>
    <force member="G3" x="1500" loading="Q6" Vz="-47.5" My="-213.75"/>
    <force member="G3" x="0" loading="Q7" Vz="-23.75" My="-71.25"/>
    <force member="G3" x="750" loading="Q7" Vz="-23.75" My="-89.062"/>
    <force member="G3" x="1500" loading="Q7" Vz="-23.75" My="-106.875"/>
    <force member="G3" x="0" loading="Q8"/>
    <force member="G3" x="750" loading="Q8"/>
    <force member="G3" x="1500" loading="Q8"/>
    <force member="G4" x="0" loading="G" Vz="-7.5" My="-84.375"/>
    <force member="G4" x="750" loading="G" Vz="-3.75" My="-88.594"/>
    <force member="G4" x="1500" loading="G" My="-90"/>
    <force member="G4" x="0" loading="Q1" Vz="23.75" My="-178.125"/>
    <force member="G4" x="750" loading="Q1" Vz="23.75" My="-160.312"/>
    <force member="G4" x="1500" loading="Q1" Vz="23.75" My="-142.5"/>
    <force member="G4" x="0" loading="Q2" Vz="47.5" My="-356.25"/>
    <force member="G4" x="750" loading="Q2" Vz="47.5" My="-320.625"/>
    <force member="G4" x="1500" loading="Q2" Vz="47.5" My="-285"/>
    <force member="G4" x="0" loading="Q3" Vz="71.25" My="-534.375"/>
    <force member="G4" x="750" loading="Q3" Vz="71.25" My="-480.937"/>
    <force member="G4" x="1500" loading="Q3" Vz="71.25" My="-427.5"/>
    <force member="G4" x="0" loading="Q4" Vz="-95" My="-427.5"/>
    <force member="G4" x="750" loading="Q4" Vz="-95" My="-498.75"/>
    <force member="G4" x="1500" loading="Q4" Vz="-95" My="-570"/>
    <force member="G4" x="0" loading="Q5" Vz="-71.25" My="-320.625"/>
    <force member="G4" x="750" loading="Q5" Vz="-71.25" My="-374.062"/>
    <force member="G4" x="1500" loading="Q5" Vz="-71.25" My="-427.5"/>
    <force member="G4" x="0" loading="Q6" Vz="-47.5" My="-213.75"/>
    <force member="G4" x="750" loading="Q6" Vz="-47.5" My="-249.375"/>
    <force member="G4" x="1500" loading="Q6" Vz="-47.5" My="-285"/>
    <force member="G4" x="0" loading="Q7" Vz="-23.75" My="-106.875"/>
    <force member="G4" x="750" loading="Q7" Vz="-23.75" My="-124.687"/>
    <force member="G4" x="1500" loading="Q7" Vz="-23.75" My="-142.5"/>
    <force member="G4" x="0" loading="Q8"/>
    <force member="G4" x="750" loading="Q8"/>
    <force member="G4" x="1500" loading="Q8"/>
    <force member="G5" x="0" loading="G" My="-90"/>
    <force member="G5" x="750" loading="G" Vz="3.75" My="-88.594"/>
    <force member="G5" x="1500" loading="G" Vz="7.5" My="-84.375"/>
    <force member="G5" x="0" loading="Q1" Vz="23.75" My="-142.5"/>
    <force member="G5" x="750" loading="Q1" Vz="23.75" My="-124.687"/>
    <force member="G5" x="1500" loading="Q1" Vz="23.75" My="-106.875"/>
    <force member="G5" x="0" loading="Q2" Vz="47.5" My="-285"/>
    <force member="G5" x="750" loading="Q2" Vz="47.5" My="-249.375"/>
    <force member="G5" x="1500" loading="Q2" Vz="47.5" My="-213.75"/>
    <force member="G5" x="0" loading="Q3" Vz="71.25" My="-427.5"/>
    <force member="G5" x="750" loading="Q3" Vz="71.25" My="-374.062"/>
    <force member="G5" x="1500" loading="Q3" Vz="71.25" My="-320.625"/>
    <force member="G5" x="0" loading="Q4" Vz="95" My="-570"/>
    <force member="G5" x="750" loading="Q4" Vz="95" My="-498.75"/>
    <force member="G5" x="1500" loading="Q4" Vz="95" My="-427.5"/>
    <force member="G5" x="0" loading="Q5" Vz="-71.25" My="-427.5"/>
    <force member="G5" x="750" loading="Q5" Vz="-71.25" My="-480.937"/>
    <force member="G5" x="1500" loading="Q5" Vz="-71.25" My="-534.375"/>
    <force member="G5" x="0" loading="Q6" Vz="-47.5" My="-285"/>
    <force member="G5" x="750" loading="Q6" Vz="-47.5" My="-320.625"/>
    <force member="G5" x="1500" loading="Q6" Vz="-47.5" My="-356.25"/>
    <force member="G5" x="0" loading="Q7" Vz="-23.75" My="-142.5"/>
    <force member="G5" x="750" loading="Q7" Vz="-23.75" My="-160.312"/>
    <force member="G5" x="1500" loading="Q7" Vz="-23.75" My="-178.125"/>
    <force member="G5" x="0" loading="Q8"/>
    <force member="G5" x="750" loading="Q8"/>
    <force member="G5" x="1500" loading="Q8"/>
    <force member="G6" x="0" loading="G" Vz="7.5" My="-84.375"/>
    <force member="G6" x="750" loading="G" Vz="11.25" My="-77.344"/>
    <force member="G6" x="1500" loading="G" Vz="15" My="-67.5"/>
    <force member="G6" x="0" loading="Q1" Vz="23.75" My="-106.875"/>
    <force member="G6" x="750" loading="Q1" Vz="23.75" My="-89.062"/>
    <force member="G6" x="1500" loading="Q1" Vz="23.75" My="-71.25"/>
    <force member="G6" x="0" loading="Q2" Vz="47.5" My="-213.75"/>
    <force member="G6" x="750" loading="Q2" Vz="47.5" My="-178.125"/>
    <force member="G6" x="1500" loading="Q2" Vz="47.5" My="-142.5"/>
    <force member="G6" x="0" loading="Q3" Vz="71.25" My="-320.625"/>
    <force member="G6" x="750" loading="Q3" Vz="71.25" My="-267.187"/>
    <force member="G6" x="1500" loading="Q3" Vz="71.25" My="-213.75"/>
    <force member="G6" x="0" loading="Q4" Vz="95" My="-427.5"/>
    <force member="G6" x="750" loading="Q4" Vz="95" My="-356.25"/>
    <force member="G6" x="1500" loading="Q4" Vz="95" My="-285"/>
    <force member="G6" x="0" loading="Q5" Vz="118.75" My="-534.375"/>
    <force member="G6" x="750" loading="Q5" Vz="118.75" My="-445.312"/>
    <force member="G6" x="1500" loading="Q5" Vz="118.75" My="-356.25"/>
    <force member="G6" x="0" loading="Q6" Vz="-47.5" My="-356.25"/>
    <force member="G6" x="750" loading="Q6" Vz="-47.5" My="-391.875"/>
    <force member="G6" x="1500" loading="Q6" Vz="-47.5" My="-427.5"/>
    <force member="G6" x="0" loading="Q7" Vz="-23.75" My="-178.125"/>
    <force member="G6" x="750" loading="Q7" Vz="-23.75" My="-195.937"/>
    <force member="G6" x="1500" loading="Q7" Vz="-23.75" My="-213.75"/>
    <force member="G6" x="0" loading="Q8"/>
    <force member="G6" x="750" loading="Q8"/>
    <force member="G6" x="1500" loading="Q8"/>
    <force member="G7" x="0" loading="G" Vz="15" My="-67.5"/>
    <force member="G7" x="750" loading="G" Vz="18.75" My="-54.844"/>
    <force member="G7" x="1500" loading="G" Vz="22.5" My="-39.375"/>
    <force member="G7" x="0" loading="Q1" Vz="23.75" My="-71.25"/>
    <force member="G7" x="750" loading="Q1" Vz="23.75" My="-53.437"/>
    <force member="G7" x="1500" loading="Q1" Vz="23.75" My="-35.625"/>
    <force member="G7" x="0" loading="Q2" Vz="47.5" My="-142.5"/>
    <force member="G7" x="750" loading="Q2" Vz="47.5" My="-106.875"/>
    <force member="G7" x="1500" loading="Q2" Vz="47.5" My="-71.25"/>
    <force member="G7" x="0" loading="Q3" Vz="71.25" My="-213.75"/>
    <force member="G7" x="750" loading="Q3" Vz="71.25" My="-160.312"/>
    <force member="G7" x="1500" loading="Q3" Vz="71.25" My="-106.875"/>
    <force member="G7" x="0" loading="Q4" Vz="95" My="-285"/>
    <force member="G7" x="750" loading="Q4" Vz="95" My="-213.75"/>
    <force member="G7" x="1500" loading="Q4" Vz="95" My="-142.5"/>
    <force member="G7" x="0" loading="Q5" Vz="118.75" My="-356.25"/>
    <force member="G7" x="750" loading="Q5" Vz="118.75" My="-267.187"/>
    <force member="G7" x="1500" loading="Q5" Vz="118.75" My="-178.125"/>
    <force member="G7" x="0" loading="Q6" Vz="142.5" My="-427.5"/>
    <force member="G7" x="750" loading="Q6" Vz="142.5" My="-320.625"/>
    <force member="G7" x="1500" loading="Q6" Vz="142.5" My="-213.75"/>
    <force member="G7" x="0" loading="Q7" Vz="-23.75" My="-213.75"/>
    <force member="G7" x="750" loading="Q7" Vz="-23.75" My="-231.562"/>
    <force member="G7" x="1500" loading="Q7" Vz="-23.75" My="-249.375"/>
    <force member="G7" x="0" loading="Q8"/>
    <force member="G7" x="750" loading="Q8"/>
    <force member="G7" x="1500" loading="Q8"/>
    <force member="G8" x="0" loading="G" Vz="22.5" My="-39.375"/>
    <force member="G8" x="750" loading="G" Vz="26.25" My="-21.094"/>
    <force member="G8" x="1500" loading="G" Vz="30"/>
    <force member="G8" x="0" loading="Q1" Vz="23.75" My="-35.625"/>
    <force member="G8" x="750" loading="Q1" Vz="23.75" My="-17.812"/>
    <force member="G8" x="1500" loading="Q1" Vz="23.75"/>
    <force member="G8" x="0" loading="Q2" Vz="47.5" My="-71.25"/>
    <force member="G8" x="750" loading="Q2" Vz="47.5" My="-35.625"/>
    <force member="G8" x="1500" loading="Q2" Vz="47.5"/>
    <force member="G8" x="0" loading="Q3" Vz="71.25" My="-106.875"/>
    <force member="G8" x="750" loading="Q3" Vz="71.25" My="-53.437"/>
    <force member="G8" x="1500" loading="Q3" Vz="71.25"/>
    <force member="G8" x="0" loading="Q4" Vz="95" My="-142.5"/>
    <force member="G8" x="750" loading="Q4" Vz="95" My="-71.25"/>
    <force member="G8" x="1500" loading="Q4" Vz="95"/>
    <force member="G8" x="0" loading="Q5" Vz="118.75" My="-178.125"/>
    <force member="G8" x="750" loading="Q5" Vz="118.75" My="-89.062"/>
    <force member="G8" x="1500" loading="Q5" Vz="118.75"/>
    <force member="G8" x="0" loading="Q6" Vz="142.5" My="-213.75"/>
    <force member="G8" x="750" loading="Q6" Vz="142.5" My="-106.875"/>
    <force member="G8" x="1500" loading="Q6" Vz="142.5"/>
    <force member="G8" x="0" loading="Q7" Vz="166.25" My="-249.375"/>
    <force member="G8" x="750" loading="Q7" Vz="166.25" My="-124.687"/>
    <force member="G8" x="1500" loading="Q7" Vz="166.25"/>
    <force member="G8" x="0" loading="Q8"/>
    <force member="G8" x="750" loading="Q8"/>
    <force member="G8" x="1500" loading="Q8"/>
    <force member="H" x="0" loading="G" N="30"/>
    <force member="H" x="4000" loading="G" N="30"/>
    <force member="H" x="0" loading="Q1" N="23.75"/>
    <force member="H" x="4000" loading="Q1" N="23.75"/>
    <force member="H" x="0" loading="Q2" N="47.5"/>
    <force member="H" x="4000" loading="Q2" N="47.5"/>
    <force member="H" x="0" loading="Q3" N="71.25"/>
    <force member="H" x="4000" loading="Q3" N="71.25"/>
    <force member="H" x="0" loading="Q4" N="95"/>
    <force member="H" x="4000" loading="Q4" N="95"/>
    <force member="H" x="0" loading="Q5" N="118.75"/>
    <force member="H" x="4000" loading="Q5" N="118.75"/>
    <force member="H" x="0" loading="Q6" N="142.5"/>
    <force member="H" x="4000" loading="Q6" N="142.5"/>
    <force member="H" x="0" loading="Q7" N="166.25"/>
    <force member="H" x="4000" loading="Q7" N="166.25"/>
    <force member="H" x="0" loading="Q8" N="190"/>
    <force member="H" x="4000" loading="Q8" N="190"/>
  </forces>
</model>
