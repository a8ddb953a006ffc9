<data><entry donor_id =
 "a b"><sources><source>1</source></sources><matches><match><recipient>2</recipient><score>0</score></match></matches></entry></data>
