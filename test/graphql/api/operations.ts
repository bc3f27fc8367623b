import { gql } from '@apollo/client';

export const TASK_TITLE = gql`
  fragment TaskTitle on Task {
    id
    title
  }
`;

export const BOARD = gql`
  query Board($id: ID!) {
    one: task(id: $id) {
      ...TaskTitle
    }
    ...Everything
  }

  fragment Everything on Reads {
    allTasks {
      ...TaskTitle
    }
  }
  ${TASK_TITLE}
`;

export const TICK = gql`
  mutation Retitle($id: ID!, $title: String!) {
    renameTask(id: $id, title: $title) {
      ...TaskTitle
      steps {
        text
      }
    }
  }
`;
