<!-- Land, sea and roads. The set is unique: each variant has its own picture, so that houses stay upright. -->
<set unique="true">
  <tiles>
    <tile name="sea" symmetry="X" weight="12"/>
    <tile name="shore" symmetry="T" weight="1"/>
    <tile name="cape" symmetry="L" weight="0.7"/>
    <tile name="bay" symmetry="L" weight="0.7"/>
    <tile name="grass" symmetry="X" weight="4"/>
    <tile name="trees" symmetry="X" weight="2"/>
    <tile name="road" symmetry="I" weight="0.7"/>
    <tile name="bend" symmetry="L" weight="0.15"/>
    <tile name="house" symmetry="T" weight="0.1"/>
  </tiles>
  <neighbors>
    <neighbor left="sea" right="sea"/>
    <neighbor left="sea" right="shore 3"/>
    <neighbor left="sea" right="cape"/>
    <neighbor left="shore" right="shore"/>
    <neighbor left="shore" right="cape 1"/>
    <neighbor left="shore" right="bay 2"/>
    <neighbor left="shore 1" right="shore 3"/>
    <neighbor left="shore 1" right="cape"/>
    <neighbor left="shore 3" right="shore 1"/>
    <neighbor left="shore 3" right="bay"/>
    <neighbor left="shore 3" right="grass"/>
    <neighbor left="shore 3" right="trees"/>
    <neighbor left="shore 3" right="road 1"/>
    <neighbor left="shore 3" right="bend"/>
    <neighbor left="shore 3" right="house"/>
    <neighbor left="shore 3" right="house 1"/>
    <neighbor left="cape" right="cape 1"/>
    <neighbor left="cape" right="bay 2"/>
    <neighbor left="cape 1" right="cape"/>
    <neighbor left="cape 1" right="cape 3"/>
    <neighbor left="bay" right="bay 1"/>
    <neighbor left="bay 1" right="bay"/>
    <neighbor left="bay 1" right="bay 3"/>
    <neighbor left="bay 1" right="grass"/>
    <neighbor left="bay 1" right="trees"/>
    <neighbor left="bay 1" right="road 1"/>
    <neighbor left="bay 1" right="bend"/>
    <neighbor left="bay 1" right="bend 3"/>
    <neighbor left="bay 1" right="house"/>
    <neighbor left="bay 1" right="house 1"/>
    <neighbor left="bay 1" right="house 2"/>
    <neighbor left="grass" right="grass"/>
    <neighbor left="grass" right="trees"/>
    <neighbor left="grass" right="road 1"/>
    <neighbor left="grass" right="bend"/>
    <neighbor left="grass" right="house"/>
    <neighbor left="grass" right="house 1"/>
    <neighbor left="trees" right="trees"/>
    <neighbor left="trees" right="road 1"/>
    <neighbor left="trees" right="bend"/>
    <neighbor left="trees" right="house"/>
    <neighbor left="trees" right="house 1"/>
    <neighbor left="road" right="road"/>
    <neighbor left="road" right="bend 1"/>
    <neighbor left="road" right="house 3"/>
    <neighbor left="road 1" right="road 1"/>
    <neighbor left="road 1" right="bend"/>
    <neighbor left="road 1" right="house"/>
    <neighbor left="road 1" right="house 1"/>
    <neighbor left="bend" right="bend 1"/>
    <neighbor left="bend" right="bend 2"/>
    <neighbor left="bend" right="house 3"/>
    <neighbor left="bend 1" right="bend"/>
    <neighbor left="bend 1" right="bend 3"/>
    <neighbor left="bend 1" right="house"/>
    <neighbor left="bend 1" right="house 1"/>
    <neighbor left="bend 1" right="house 2"/>
  </neighbors>
  <subsets>
    <subset name="wild">
      <tile name="sea"/>
      <tile name="shore"/>
      <tile name="cape"/>
      <tile name="bay"/>
      <tile name="grass"/>
      <tile name="trees"/>
    </subset>
  </subsets>
</set>
