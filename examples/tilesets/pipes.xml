<!-- Copper pipes. Each tile has one picture, which is turned and mirrored for its variants. All six symmetries occur. -->
<set>
  <tiles>
    <tile name="floor" symmetry="X" weight="4"/>
    <tile name="pipe" symmetry="I" weight="2"/>
    <tile name="elbow" symmetry="L" weight="0.6"/>
    <tile name="tee" symmetry="T" weight="0.15"/>
    <tile name="bridge" symmetry="I" weight="0.4"/>
    <tile name="twin" symmetry="\" weight="0.3"/>
    <tile name="gauge" symmetry="F" weight="0.03"/>
    <tile name="tank" symmetry="T" weight="0.05"/>
  </tiles>
  <neighbors>
    <neighbor left="floor" right="floor"/>
    <neighbor left="floor" right="pipe 1"/>
    <neighbor left="floor" right="elbow"/>
    <neighbor left="floor" right="tee 1"/>
    <neighbor left="floor" right="gauge"/>
    <neighbor left="floor" right="gauge 3"/>
    <neighbor left="floor" right="tank"/>
    <neighbor left="floor" right="tank 1"/>
    <neighbor left="pipe" right="pipe"/>
    <neighbor left="pipe" right="elbow 1"/>
    <neighbor left="pipe" right="tee"/>
    <neighbor left="pipe" right="tee 3"/>
    <neighbor left="pipe" right="bridge"/>
    <neighbor left="pipe" right="bridge 1"/>
    <neighbor left="pipe" right="twin"/>
    <neighbor left="pipe" right="gauge 1"/>
    <neighbor left="pipe" right="gauge 2"/>
    <neighbor left="pipe" right="tank 3"/>
    <neighbor left="pipe 1" right="pipe 1"/>
    <neighbor left="pipe 1" right="elbow"/>
    <neighbor left="pipe 1" right="tee 1"/>
    <neighbor left="pipe 1" right="gauge"/>
    <neighbor left="pipe 1" right="gauge 3"/>
    <neighbor left="pipe 1" right="tank"/>
    <neighbor left="pipe 1" right="tank 1"/>
    <neighbor left="elbow" right="elbow 1"/>
    <neighbor left="elbow" right="elbow 2"/>
    <neighbor left="elbow" right="tee"/>
    <neighbor left="elbow" right="tee 2"/>
    <neighbor left="elbow" right="tee 3"/>
    <neighbor left="elbow" right="bridge"/>
    <neighbor left="elbow" right="bridge 1"/>
    <neighbor left="elbow" right="twin"/>
    <neighbor left="elbow" right="twin 1"/>
    <neighbor left="elbow" right="gauge 1"/>
    <neighbor left="elbow" right="gauge 2"/>
    <neighbor left="elbow" right="gauge 4"/>
    <neighbor left="elbow" right="gauge 7"/>
    <neighbor left="elbow" right="tank 3"/>
    <neighbor left="elbow 1" right="elbow"/>
    <neighbor left="elbow 1" right="elbow 3"/>
    <neighbor left="elbow 1" right="tee 1"/>
    <neighbor left="elbow 1" right="gauge"/>
    <neighbor left="elbow 1" right="gauge 3"/>
    <neighbor left="elbow 1" right="gauge 5"/>
    <neighbor left="elbow 1" right="gauge 6"/>
    <neighbor left="elbow 1" right="tank"/>
    <neighbor left="elbow 1" right="tank 1"/>
    <neighbor left="elbow 1" right="tank 2"/>
    <neighbor left="tee" right="tee"/>
    <neighbor left="tee" right="tee 2"/>
    <neighbor left="tee" right="tee 3"/>
    <neighbor left="tee" right="bridge"/>
    <neighbor left="tee" right="bridge 1"/>
    <neighbor left="tee" right="twin"/>
    <neighbor left="tee" right="twin 1"/>
    <neighbor left="tee" right="gauge 1"/>
    <neighbor left="tee" right="gauge 2"/>
    <neighbor left="tee" right="gauge 4"/>
    <neighbor left="tee" right="gauge 7"/>
    <neighbor left="tee" right="tank 3"/>
    <neighbor left="tee 1" right="tee 3"/>
    <neighbor left="tee 1" right="bridge"/>
    <neighbor left="tee 1" right="bridge 1"/>
    <neighbor left="tee 1" right="twin"/>
    <neighbor left="tee 1" right="gauge 1"/>
    <neighbor left="tee 1" right="gauge 2"/>
    <neighbor left="tee 1" right="tank 3"/>
    <neighbor left="tee 3" right="tee 1"/>
    <neighbor left="tee 3" right="gauge"/>
    <neighbor left="tee 3" right="gauge 3"/>
    <neighbor left="tee 3" right="tank"/>
    <neighbor left="tee 3" right="tank 1"/>
    <neighbor left="bridge" right="bridge"/>
    <neighbor left="bridge" right="bridge 1"/>
    <neighbor left="bridge" right="twin"/>
    <neighbor left="bridge" right="gauge 1"/>
    <neighbor left="bridge" right="gauge 2"/>
    <neighbor left="bridge" right="tank 3"/>
    <neighbor left="bridge 1" right="bridge 1"/>
    <neighbor left="bridge 1" right="twin"/>
    <neighbor left="bridge 1" right="gauge 1"/>
    <neighbor left="bridge 1" right="gauge 2"/>
    <neighbor left="bridge 1" right="tank 3"/>
    <neighbor left="twin" right="twin"/>
    <neighbor left="twin" right="twin 1"/>
    <neighbor left="twin" right="gauge 1"/>
    <neighbor left="twin" right="gauge 2"/>
    <neighbor left="twin" right="gauge 4"/>
    <neighbor left="twin" right="gauge 7"/>
    <neighbor left="twin" right="tank 3"/>
    <neighbor left="gauge" right="gauge 1"/>
    <neighbor left="gauge" right="gauge 2"/>
    <neighbor left="gauge" right="gauge 4"/>
    <neighbor left="gauge" right="gauge 7"/>
    <neighbor left="gauge" right="tank 3"/>
    <neighbor left="gauge 1" right="gauge"/>
    <neighbor left="gauge 1" right="gauge 3"/>
    <neighbor left="gauge 1" right="gauge 5"/>
    <neighbor left="gauge 1" right="gauge 6"/>
    <neighbor left="gauge 1" right="tank"/>
    <neighbor left="gauge 1" right="tank 1"/>
    <neighbor left="gauge 1" right="tank 2"/>
    <neighbor left="gauge 2" right="gauge"/>
    <neighbor left="gauge 2" right="gauge 6"/>
    <neighbor left="gauge 2" right="tank"/>
    <neighbor left="gauge 2" right="tank 1"/>
    <neighbor left="gauge 2" right="tank 2"/>
    <neighbor left="gauge 3" right="gauge 1"/>
    <neighbor left="gauge 3" right="gauge 7"/>
    <neighbor left="gauge 3" right="tank 3"/>
  </neighbors>
  <subsets>
    <subset name="loops">
      <tile name="floor"/>
      <tile name="pipe"/>
      <tile name="elbow"/>
      <tile name="bridge"/>
      <tile name="twin"/>
    </subset>
    <subset name="dense">
      <tile name="elbow"/>
      <tile name="bridge"/>
      <tile name="twin"/>
    </subset>
  </subsets>
</set>
